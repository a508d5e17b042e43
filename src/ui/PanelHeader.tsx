import type { ReactNode } from 'react'

/** The title bar of a docked panel; children are its controls. */
export function PanelHeader({ title, children }: { title: string; children?: ReactNode }): ReactNode {
  return (
    <div className="flex h-10 shrink-0 items-center gap-1 border-line border-b pr-2 pl-3">
      <h2 className="mr-auto font-semibold">{title}</h2>
      {children}
    </div>
  )
}
