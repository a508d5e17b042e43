import { memo, type ReactNode } from 'react'
import type { DecodedLog } from '@/core/abi/codec/decodeLog'
import type { Unit } from '@/core/abi/units'
import type { ChainLog } from '@/core/chain/logs/chainLog'
import { hashText } from '@/core/chain/network'
import { transactionHref } from '@/core/formats/links/route'
import { visibleText } from '@/core/lib/visibleText'
import { clipped, grouped, shorten } from '@/core/lib/words'
import { useNetwork } from '@/hooks/useNetwork'
import { Badge } from '@/ui/Badge'
import { GuessMark } from '@/widgets/values/GuessMark'
import { ValueList } from '@/widgets/values/ValueList'
import type { LogView } from './LogView'
import { isoTime, shortTime } from './wording'

/** Two words; the rest is in the details. */
const MAX_RAW_CHARACTERS = 130

interface EventRowProps {
  log: ChainLog
  time: number | undefined
  view: LogView
  onOpen(log: ChainLog): void
}

function Argument({ name, children }: { name: string; children: ReactNode }): ReactNode {
  return (
    <span className="min-w-0 max-w-full py-0.5">
      <span className="wrap-anywhere mr-0.5 text-muted text-xs">{name}</span> {children}{' '}
    </span>
  )
}

function Arguments({ decoded: { event, values, hashed }, token }: { decoded: DecodedLog; token?: Unit }): ReactNode {
  return event.inputs.map((param, position) => {
    const value = values[position] ?? ''
    const name = param.name || `#${position + 1}`
    return hashed[position] ? (
      <Argument key={position} name={visibleText(name)}>
        <span className="data whitespace-nowrap" title={String(value)}>
          <Badge>hash</Badge> {shorten(String(value))}
        </span>
      </Argument>
    ) : (
      <ValueList key={position} compact params={[param]} values={[value]} entryName={event.name} token={token} />
    )
  })
}

function RawContent({ log }: { log: ChainLog }): ReactNode {
  const parts = [...log.topics.map((topic, index) => [`topic ${index}`, topic] as const), ['data', log.data] as const]
  return parts.map(([name, hex]) => (
    <Argument key={name} name={name}>
      <span className="data break-all">{clipped(hex, MAX_RAW_CHARACTERS)}</span>
    </Argument>
  ))
}

function Cell({ className, children }: { className: string; children: ReactNode }): ReactNode {
  return (
    // biome-ignore lint/a11y/useSemanticElements: the rows of a virtual list cannot be laid out as an HTML table.
    <div role="cell" className={className}>
      {children}
    </div>
  )
}

/** The cells of one row: two lines in the dock, columns when the panel is wide. */
export const EventRow = memo(function EventRow({ log, time, view, onOpen }: EventRowProps): ReactNode {
  const network = useNetwork()
  const hash = hashText(network, log.transactionHash)
  const decoded = view.decode(log)
  const small = 'shrink-0 whitespace-nowrap text-muted text-xs tabular-nums leading-6'
  return (
    <>
      <Cell className="flex min-w-0 flex-auto flex-wrap items-center gap-x-1.5 @3xl:order-1 @3xl:w-48 @3xl:flex-none">
        <button
          type="button"
          title="Show details"
          aria-haspopup="dialog"
          className="wrap-anywhere min-h-6 min-w-6 rounded-sm text-left font-medium hover:text-accent"
          onClick={() => onOpen(log)}
        >
          {decoded ? visibleText(decoded.event.name) : 'Unknown event'}
        </button>{' '}
        {decoded?.guessed && <GuessMark />}{' '}
      </Cell>
      <Cell className={`${small} @3xl:w-32`}>
        <time dateTime={isoTime(time)} title={isoTime(time)}>
          {shortTime(time) ?? '…'}
        </time>{' '}
      </Cell>
      <Cell className={`${small} @3xl:w-24`}>
        <span title="Block">#{grouped(log.blockNumber)}</span>{' '}
      </Cell>
      <Cell className={`${small} @3xl:w-28`}>
        <a
          href={transactionHref(network.chainId, log.transactionHash)}
          title={`Transaction ${hash}`}
          className="link data block leading-6"
        >
          {shorten(hash)}
        </a>{' '}
      </Cell>
      <Cell className="flex min-w-0 basis-full flex-wrap items-center gap-x-3 @3xl:order-2 @3xl:flex-1">
        {decoded ? <Arguments decoded={decoded} token={view.contract.token} /> : <RawContent log={log} />}
      </Cell>
    </>
  )
})
