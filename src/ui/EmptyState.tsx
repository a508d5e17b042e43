import type { LucideIcon } from 'lucide-react'
import type { ReactNode } from 'react'

interface EmptyStateProps {
  icon: LucideIcon
  title: string
  /** What to do next. */
  children: ReactNode
  actions?: ReactNode
}

export function EmptyState({ icon: Icon, title, children, actions }: EmptyStateProps): ReactNode {
  return (
    <div className="m-auto grid max-w-sm justify-items-center gap-1 px-4 py-6 text-center">
      <Icon aria-hidden className="mb-1 size-5 text-muted" />
      <p className="font-medium">{title}</p>
      <div className="wrap-anywhere text-muted">{children}</div>
      {actions && <div className="mt-2 flex flex-wrap justify-center gap-2">{actions}</div>}
    </div>
  )
}
