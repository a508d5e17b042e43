import type { ReactNode } from 'react'

interface PartProps {
  title: string
  badge?: ReactNode
  tools?: ReactNode
  children: ReactNode
}

/** One titled region of the Check screen. */
export function Part({ title, badge, tools, children }: PartProps): ReactNode {
  return (
    <section aria-label={title} className="grid grid-cols-1 gap-2">
      <div className="flex flex-wrap items-center gap-2">
        <h2 className="font-semibold">{title}</h2>
        {badge}
        {tools && <div className="ml-auto flex flex-wrap gap-1">{tools}</div>}
      </div>
      {children}
    </section>
  )
}
