import { type ReactNode, useState } from 'react'
import { nameCall } from '@/core/abi/codec/nameCall'
import { visibleText } from '@/core/lib/visibleText'
import { useKnownAbis } from '@/hooks/useKnownAbis'
import { useNetwork } from '@/hooks/useNetwork'
import { useTokenUnit } from '@/hooks/useToken'
import { type ActivityEntry, type Batch, entryCalls } from '@/store/activity'
import { FoldIcon } from '@/ui/FoldIcon'
import type { SignableCall } from '@/wallet/signers/signer'
import { EntryDetails } from '@/widgets/activity/EntryDetails'
import { EntryNames } from '@/widgets/activity/EntryNames'
import { StateBadge } from '@/widgets/activity/StateBadge'
import { AddressChip } from '@/widgets/address/AddressChip'
import { GuessMark } from '@/widgets/values/GuessMark'
import { NativeAmount } from '@/widgets/values/NativeAmount'
import { ValueList } from '@/widgets/values/ValueList'
import { EntryActions, RepeatButton } from './EntryActions'

interface ActivityItemProps {
  entry: ActivityEntry
  /** On another network than the one on screen. */
  isElsewhere: boolean
  startsUnfolded: boolean
}

function when(time: number): string {
  const date = new Date(time)
  const isToday = date.toDateString() === new Date().toDateString()
  return date.toLocaleString(undefined, isToday ? { timeStyle: 'short' } : { dateStyle: 'medium' })
}

export function ActivityItem({ entry, isElsewhere, startsUnfolded }: ActivityItemProps): ReactNode {
  const network = useNetwork()
  const [choice, setChoice] = useState<boolean>()
  const isUnfolded = choice ?? startsUnfolded
  return (
    <li>
      <button
        type="button"
        aria-expanded={isUnfolded}
        onClick={() => setChoice(!isUnfolded)}
        className="flex min-h-9 w-full items-center gap-2 pr-3 pl-2 text-left -outline-offset-2 hover:bg-raised"
      >
        <FoldIcon isUnfolded={isUnfolded} />
        <span className="data min-w-0 flex-1 truncate font-medium" title={visibleText(entry.title)}>
          {visibleText(entry.title)}
        </span>
        <span className="max-w-36 truncate text-muted text-xs">
          {(isElsewhere || network.ephemeral) && `${visibleText(network.name)} · `}
          {when(entry.createdAt)}
        </span>
        <StateBadge entry={entry} />
      </button>
      {isUnfolded && (
        <div className="grid grid-cols-1 gap-1 pr-3 pb-2 pl-7.5">
          <EntryNames entry={entry}>
            {entry.kind === 'batch' ? (
              <BatchSummary entry={entry} batch={entry.batch} />
            ) : (
              entryCalls(entry).map((call, index) => <CallSummary key={index} call={call} />)
            )}
            <EntryDetails entry={entry} />
          </EntryNames>
          <EntryActions entry={entry} />
        </div>
      )}
    </li>
  )
}

const MAX_CALLS_SHOWN = 20

function BatchSummary({ entry, batch }: { entry: ActivityEntry; batch: Batch }): ReactNode {
  const calls = entryCalls(entry)
  return (
    <ol className="grid grid-cols-1 gap-1.5">
      {calls.slice(0, MAX_CALLS_SHOWN).map((call, index) => (
        <li key={index} className="grid grid-cols-1 border-line border-l-2 pl-2">
          <div className="flex items-center justify-between gap-2">
            <span className="data font-medium">{visibleText(batch.calls[index]?.title ?? '')}</span>
            <RepeatButton entry={entry} index={index} />
          </div>
          <CallSummary call={call} />
        </li>
      ))}
      {calls.length > MAX_CALLS_SHOWN && <li className="text-muted text-xs">{calls.length - MAX_CALLS_SHOWN} more.</li>}
    </ol>
  )
}

function CallSummary({ call: { from, to, data, value } }: { call: SignableCall }): ReactNode {
  const known = useKnownAbis()
  const decoded = to && nameCall(known.forAddress(to), data)
  const token = useTokenUnit(to)
  return (
    <>
      <div className="flex flex-wrap items-center gap-x-1.5 text-muted text-xs">
        From <AddressChip address={from} compact />
        {to && (
          <>
            to <AddressChip address={to} compact />
          </>
        )}
        {value > 0n && (
          <span>
            with <NativeAmount value={value} />
          </span>
        )}
      </div>
      {decoded?.fn.isGuessed && (
        <p className="text-muted text-xs">
          Read as <span className="data">{visibleText(decoded.fn.name)}</span>
          <GuessMark />
        </p>
      )}
      {decoded && decoded.values.length > 0 && (
        <ValueList
          params={decoded.fn.inputs}
          values={decoded.values}
          entryName={decoded.fn.name}
          token={token}
          compact
        />
      )}
    </>
  )
}
