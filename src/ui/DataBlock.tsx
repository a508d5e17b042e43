import { type ReactNode, useState } from 'react'
import { CopyButton } from './CopyButton'

const SHOWN_AT_FIRST = 600

/** Labelled bytes or other long text, with a copy button. What is folded away is counted, and still copied. */
export function DataBlock({ label, text }: { label: string; text: string }): ReactNode {
  const [whole, setWhole] = useState(false)
  const folded = whole ? 0 : text.length - SHOWN_AT_FIRST
  return (
    <div className="flex min-w-0 items-start gap-2 rounded-md border border-line bg-canvas py-0.5 pr-0.5 pl-2.5">
      <span className="shrink-0 py-0.75 text-muted text-xs">{label}</span>
      <code className="data min-w-0 flex-1 break-all py-0.75">
        {folded > 0 ? text.slice(0, SHOWN_AT_FIRST) : text}
        {folded > 0 && (
          <button type="button" className="link ml-1 font-sans" onClick={() => setWhole(true)}>
            Show {folded.toLocaleString('en')} more characters
          </button>
        )}
      </code>
      <CopyButton text={text} label={`Copy ${label.toLowerCase()}`} />
    </div>
  )
}
