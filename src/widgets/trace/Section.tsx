import type { ReactNode } from 'react'

export function Section({
  title,
  aside,
  children,
}: {
  title: string
  aside?: ReactNode
  children: ReactNode
}): ReactNode {
  return (
    // biome-ignore lint/a11y/useSemanticElements: a fieldset is for controls, and a named section would be a landmark.
    <div role="group" aria-label={title} className="grid grid-cols-1 gap-1.5">
      <div className="flex flex-wrap items-center justify-between gap-2">
        <span className="eyebrow">{title}</span>
        {aside}
      </div>
      {children}
    </div>
  )
}
