import type { ReactNode } from 'react'
import { SectionHeading } from './SectionHeading'

interface PageProps {
  title: string
  intro?: ReactNode
  actions?: ReactNode
  children: ReactNode
}

/** The column that a screen's content stands in, with its heading and the tab's title. */
export function Page({ title, intro, actions, children }: PageProps): ReactNode {
  return (
    <div className="mx-auto grid w-full max-w-3xl grid-cols-1 gap-5 px-4 py-5 lg:px-6">
      <title>{`${title} · Callboard`}</title>
      <div className="grid gap-1">
        <div className="flex flex-wrap items-center gap-2">
          <h1 className="wrap-anywhere mr-auto font-semibold text-xl tracking-tight">{title}</h1>
          {actions}
        </div>
        {intro && <p className="text-muted">{intro}</p>}
      </div>
      {children}
    </div>
  )
}

export function PageSection({
  title,
  hint,
  children,
}: {
  title: string
  hint?: string
  children: ReactNode
}): ReactNode {
  return (
    <div>
      <SectionHeading title={title} hint={hint} />
      {children}
    </div>
  )
}
