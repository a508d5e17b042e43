import { clsx } from 'clsx'
import { Fragment, type ReactNode, useMemo } from 'react'
import type { Frame } from '@/core/evm/trace'
import { addressName } from '@/core/explain/displayNames'
import { useDecodeContext } from '@/hooks/useDecodeContext'
import { AddressChip } from '@/widgets/address/AddressChip'
import { type Message, toSequence } from './sequence'
import type { TreeModel } from './treeModel'

const COLUMN_PX = 104

const colours: Record<Message['kind'], string> = {
  call: 'text-ink',
  return: 'text-muted',
  failure: 'text-danger',
  event: 'text-accent',
}
const verbs: Record<Message['kind'], string> = {
  call: 'calls',
  return: 'returns to',
  failure: 'fails back to',
  event: 'emits',
}

function Arrow({ message: { kind, from, to } }: { message: Message }): ReactNode {
  const pointsLeft = to <= from
  return (
    <span
      className={clsx(
        'relative block border-current border-b',
        kind !== 'call' && 'border-dashed',
        from === to && 'h-2 w-6 rounded-r border-t border-r',
      )}
    >
      <svg
        aria-hidden="true"
        viewBox="0 0 8 9"
        className={clsx('absolute -bottom-1.25 h-2.25 w-2 fill-current', pointsLeft ? 'left-0 rotate-180' : 'right-0')}
      >
        <path d="M0 0 8 4.5 0 9Z" />
      </svg>
    </span>
  )
}

/** A long name wraps between its words. */
function Breakable({ name }: { name: string }): ReactNode {
  return name.split(/(?<=[a-z])(?=[A-Z])/).map((word, index) => (
    <Fragment key={index}>
      {word}
      <wbr />
    </Fragment>
  ))
}

export function SequenceDiagram({ root, model }: { root: Frame; model: TreeModel }): ReactNode {
  const context = useDecodeContext()
  const { participants, messages, cut } = useMemo(() => toSequence(root, model, context), [root, model, context])
  const names = participants.map((address) => addressName(address, context))
  const share = (columns: number): string => `${(100 * columns) / participants.length}%`
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it.
    <figure aria-label="Sequence diagram" tabIndex={0} className="card relative max-h-[70dvh] overflow-auto">
      <div style={{ minWidth: participants.length * COLUMN_PX }}>
        <div className="sticky top-0 z-10 flex border-line border-b bg-surface py-1">
          {participants.map((address) => (
            <div key={address} className="flex min-w-0 flex-1 justify-center overflow-hidden px-1">
              <AddressChip address={address} compact />
            </div>
          ))}
        </div>
        <div className="relative py-2">
          {participants.map((address, index) => (
            <span key={address} className="absolute inset-y-0 w-px bg-line" style={{ left: share(index + 0.5) }} />
          ))}
          <ol className="relative grid grid-cols-1 gap-1.5">
            {messages.map((message, index) => {
              const { kind, from, to, text, notes = [], marked } = message
              const start = Math.min(from, to) + (kind === 'event' ? 0 : 0.5)
              const span = kind === 'event' ? 1 : Math.abs(to - from) || Math.min(1, participants.length - start)
              return (
                <li
                  key={index}
                  title={text}
                  className={clsx('data pb-1', marked ? 'text-warning' : colours[kind])}
                  style={{ marginLeft: share(start), width: share(span) }}
                >
                  <span className="sr-only">{`${names[from]} ${verbs[kind]}${kind === 'event' ? '' : ` ${names[to]}`}: `}</span>
                  <span
                    className={clsx(
                      'mx-auto block w-fit max-w-[calc(100%-0.5rem)] rounded px-1 text-center',
                      kind === 'event' ? 'bg-accent-soft' : 'bg-surface',
                      kind === 'return' ? 'truncate' : 'line-clamp-3',
                    )}
                  >
                    {kind === 'return' ? text : <Breakable name={text} />}
                  </span>
                  {notes.length > 0 && (
                    <span
                      className={clsx(
                        'mx-auto -mt-1 block w-fit rounded bg-surface px-1 text-center font-sans text-xs',
                        !marked && 'text-muted',
                      )}
                    >
                      <span className="sr-only"> · </span>
                      {notes.join(', ')}
                    </span>
                  )}
                  {kind !== 'event' && <Arrow message={message} />}
                </li>
              )
            })}
          </ol>
        </div>
      </div>
      {cut && (
        <figcaption className="sticky left-0 border-line border-t px-2.5 py-1.5 text-muted text-xs">
          Only the beginning is drawn. The tree has every call.
        </figcaption>
      )}
    </figure>
  )
}
