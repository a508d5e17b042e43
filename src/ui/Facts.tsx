import type { ReactNode } from 'react'

/** A wrapping row of labelled values. */
export function Facts({ children }: { children: ReactNode }): ReactNode {
  return <dl className="flex flex-wrap gap-x-6 gap-y-2">{children}</dl>
}

export function Fact({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <div className="min-w-0">
      <dt className="text-muted text-xs">{label}</dt>
      <dd className="wrap-anywhere flex min-h-6 flex-wrap items-center gap-x-1.5 tabular-nums">{children}</dd>
    </div>
  )
}
