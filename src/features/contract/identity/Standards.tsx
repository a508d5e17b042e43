import type { ReactNode } from 'react'
import type { Standard } from '@/core/chain/inspect/standards'
import { Badge } from '@/ui/Badge'
import { Disclosure } from '@/ui/Disclosure'

export function Standards({ standards }: { standards: readonly Standard[] }): ReactNode {
  const summary = (
    <span className="flex flex-wrap items-center gap-1">
      <span className="mr-1">Standards</span>
      {standards.map(({ name }) => (
        <Badge key={name} tone="accent">
          {name}
        </Badge>
      ))}
    </span>
  )
  return (
    <Disclosure summary={summary}>
      <div className="card grid gap-2 px-3 py-2">
        <dl className="grid grid-cols-1 gap-x-4 gap-y-1 sm:grid-cols-[max-content_minmax(0,1fr)]">
          {standards.map(({ name, evidence }) => (
            <div key={name} className="contents">
              <dt className="font-medium">{name}</dt>
              <dd className="text-muted">{evidence}</dd>
            </div>
          ))}
        </dl>
        <p className="text-muted text-xs">
          This is what the contract says of itself. Any contract can imitate another.
        </p>
      </div>
    </Disclosure>
  )
}
