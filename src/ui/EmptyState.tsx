import type { LucideIcon } from 'lucide-react'
import type { ReactNode } from 'react'

interface EmptyStateProps {
  icon: LucideIcon
  title: string
  /** Makes the title the page's heading, when this is all that the screen shows. */
  heading?: boolean
  /** What to do next. */
  children: ReactNode
  actions?: ReactNode
}

export function EmptyState({ icon: Icon, title, heading, children, actions }: EmptyStateProps): ReactNode {
  const Title = heading ? 'h1' : 'p'
  return (
    <div className="m-auto grid max-w-sm justify-items-center gap-1 px-4 py-6 text-center">
      <Icon aria-hidden className="mb-1 size-5 text-muted" />
      <Title className="font-medium">{title}</Title>
      <div className="wrap-anywhere text-muted">{children}</div>
      {actions && <div className="mt-2 flex flex-wrap justify-center gap-2 empty:hidden">{actions}</div>}
    </div>
  )
}
