import type { ReactNode } from 'react'
import { CopyButton } from './CopyButton'
import { FoldedText } from './FoldedText'

/** Labelled bytes or other long text, with a copy button. What is folded away is still copied. */
export function DataBlock({ label, text }: { label: string; text: string }): ReactNode {
  return (
    <div className="flex min-w-0 items-start gap-2 well py-0.5 pr-0.5 pl-2.5">
      <span className="shrink-0 py-0.75 text-muted text-xs">{label}</span>
      <code className="data min-w-0 flex-1 break-all py-0.75">
        <FoldedText text={text} />
      </code>
      <CopyButton text={text} label={`Copy ${label.toLowerCase()}`} />
    </div>
  )
}
