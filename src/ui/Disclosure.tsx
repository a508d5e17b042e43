import { type ReactNode, useState } from 'react'
import { FoldIcon } from './FoldIcon'

interface DisclosureProps {
  summary: ReactNode
  defaultOpen?: boolean
  children: ReactNode
}

/** Its children are mounted only while it is open. */
export function Disclosure({ summary, defaultOpen = false, children }: DisclosureProps): ReactNode {
  const [open, setOpen] = useState(defaultOpen)
  return (
    <details open={open} onToggle={(event) => setOpen(event.currentTarget.open)} className="min-w-0">
      <summary className="flex min-h-6 w-fit list-none items-center gap-1 rounded font-medium text-muted text-xs hover:text-ink">
        <FoldIcon isUnfolded={open} />
        {summary}
      </summary>
      {open && <div className="mt-1">{children}</div>}
    </details>
  )
}
