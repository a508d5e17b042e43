import { clsx } from 'clsx'
import type { ReactNode } from 'react'
import { lineText, placeText, type StackEntry } from '@/core/debugger/stackTrace'
import { callName } from '@/core/explain/displayNames'
import { visibleText } from '@/core/lib/visibleText'
import { useDecodeContext } from '@/hooks/useDecodeContext'
import { Capped } from '@/ui/Capped'
import { CodeText } from './CodeText'

interface StackListProps {
  label: string
  entries: readonly StackEntry[]
  /** Whether each entry shows the text of its line. */
  showsCode?: boolean
  current?: number
  onChoose(index: number): void
}

export function StackList({ label, entries, showsCode, current, onChoose }: StackListProps): ReactNode {
  const context = useDecodeContext()
  return (
    <ol aria-label={label} className="card divide-y divide-line overflow-hidden">
      <Capped items={entries}>
        {(entry, index) => {
          const code = showsCode && lineText(entry)
          return (
            <li key={index}>
              <button
                type="button"
                aria-current={index === current || undefined}
                onClick={() => onChoose(index)}
                className={clsx(
                  'data block w-full px-2.5 py-1 text-left -outline-offset-2',
                  index === current ? 'bg-accent-soft' : 'hover:bg-canvas',
                )}
              >
                <span className="flex flex-wrap justify-between gap-x-3">
                  <span className="min-w-0 font-semibold">
                    {entry.isModifier && <span className="font-normal text-muted">modifier </span>}
                    {entry.name ?? callName(entry.frame, context)}{' '}
                  </span>
                  <span
                    className={entry.line ? 'text-accent' : 'text-muted'}
                    title={entry.file && visibleText(entry.file.path)}
                  >
                    {visibleText(placeText(entry) ?? 'no source lines')}{' '}
                  </span>
                </span>
                {code && (
                  <code className="block pl-3 [direction:ltr] [unicode-bidi:bidi-override]">
                    <CodeText text={code} />
                  </code>
                )}
              </button>
            </li>
          )
        }}
      </Capped>
    </ol>
  )
}
