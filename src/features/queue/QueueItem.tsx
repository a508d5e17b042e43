import { ArrowDown, ArrowUp, Pencil, Trash2 } from 'lucide-react'
import { type ReactNode, useMemo, useState } from 'react'
import { visibleText } from '@/core/lib/visibleText'
import { useKnownAbis } from '@/hooks/useKnownAbis'
import { useNetwork } from '@/hooks/useNetwork'
import { useTokenUnit } from '@/hooks/useToken'
import type { QueuedCall } from '@/store/queue'
import { Badge } from '@/ui/Badge'
import { DataBlock } from '@/ui/DataBlock'
import { IconButton } from '@/ui/IconButton'
import { moveCall } from '@/wallet/queue/changes'
import { isSendable, progressOf } from '@/wallet/queue/progress'
import { decodeQueued, titleOf } from '@/wallet/queue/queuedCall'
import { StateBadge } from '@/widgets/activity/StateBadge'
import { AddressChip } from '@/widgets/address/AddressChip'
import { NativeAmount } from '@/widgets/values/NativeAmount'
import { ValueList } from '@/widgets/values/ValueList'
import { CallPreview } from './CallPreview'
import { CallProgress } from './CallProgress'
import { EditCallDialog } from './EditCallDialog'
import { removeCalls } from './removeCalls'
import type { ReviewedCall } from './useQueuePreview'

interface QueueItemProps {
  call: QueuedCall
  /** From 1. */
  position: number
  isLast: boolean
  /** The position of an earlier call with the same bytes. */
  sameAs?: number
  /** The call above went in the same batch, and says how that went. */
  followsInBatch: boolean
  reviewed?: ReviewedCall
}

export function QueueItem({ call, position, isLast, sameAs, followsInBatch, reviewed }: QueueItemProps): ReactNode {
  const network = useNetwork()
  const known = useKnownAbis()
  const token = useTokenUnit(call.to)
  const decoded = useMemo(() => decodeQueued(call, known), [call, known])
  const [isEditing, setEditing] = useState(false)
  const progress = progressOf(call, network)
  const { attempt, entry } = progress
  const canEdit = isSendable(call, network)
  const mover = (by: -1 | 1, isAtEnd: boolean) => ({
    // `disabled` would drop the focus of a keyboard user who has just moved the call to an end.
    'aria-disabled': isAtEnd || undefined,
    className: 'aria-disabled:opacity-40',
    onClick: () => moveCall(network, call.id, by),
  })

  return (
    <li aria-label={`Call ${position}`} className="grid grid-cols-[1.5rem_minmax(0,1fr)] gap-x-2 gap-y-1 p-3">
      <span className="grid h-6 place-items-center rounded-full bg-raised font-medium text-muted text-xs tabular-nums">
        {position}
      </span>
      <div className="flex flex-wrap items-center gap-x-2 gap-y-1">
        <h2 className="data min-w-0 font-semibold text-sm">{visibleText(titleOf(call, known))}</h2>
        {sameAs !== undefined && <Badge tone="warning">same as call {sameAs}</Badge>}
        {entry && <StateBadge entry={entry} />}
        {!entry && attempt && <Badge>{attempt.seen === 'failed' ? 'Did not go through' : 'Sent before'}</Badge>}
        <div className="ml-auto flex">
          <IconButton icon={ArrowUp} label="Move up" {...mover(-1, position === 1)} />
          <IconButton icon={ArrowDown} label="Move down" {...mover(1, isLast)} />
          <IconButton icon={Pencil} label="Edit" disabled={!canEdit} onClick={() => setEditing(true)} />
          <IconButton icon={Trash2} label="Remove" onClick={() => removeCalls(network, [call])} />
        </div>
      </div>
      <div className="col-span-2 grid grid-cols-1 gap-1.5 sm:col-span-1 sm:col-start-2">
        <div className="flex flex-wrap items-center gap-x-1.5 text-muted text-xs">
          {call.to && (
            <>
              To <AddressChip address={call.to} full />
            </>
          )}
          {call.value !== '0' && (
            <span>
              with{' '}
              <span className="font-medium text-ink">
                <NativeAmount value={BigInt(call.value)} />
              </span>
            </span>
          )}
        </div>
        {decoded && decoded.values.length > 0 && (
          <ValueList params={decoded.fn.inputs} values={decoded.values} entryName={decoded.fn.name} token={token} />
        )}
        {!decoded && call.data !== '0x' && <DataBlock label="Calldata" text={call.data} />}
        {followsInBatch ? (
          <p className="text-muted text-xs">In one batch with call {position - 1}.</p>
        ) : (
          <CallProgress progress={progress} />
        )}
        {reviewed && <CallPreview {...reviewed} />}
      </div>
      {isEditing && canEdit && <EditCallDialog call={call} position={position} onClose={() => setEditing(false)} />}
    </li>
  )
}
