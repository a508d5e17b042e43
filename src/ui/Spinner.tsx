import { LoaderCircle } from 'lucide-react'
import type { ReactNode } from 'react'

/** With children, a line that says what is being waited for. */
export function Spinner({ children }: { children?: ReactNode }): ReactNode {
  const icon = <LoaderCircle aria-hidden className="size-3.5 shrink-0 motion-safe:animate-spin" />
  if (!children) return icon
  return (
    <span className="inline-flex items-center gap-2 font-sans text-muted">
      {icon}
      <span>{children}</span>
    </span>
  )
}
