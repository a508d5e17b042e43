import type { ReactNode } from 'react'
import type { ControlNode } from '@/core/contract/control/controlTree'
import { Badge } from '@/ui/Badge'
import { AddressChip } from '@/widgets/address/AddressChip'

/** An address, the powers that it holds over the one above it, and those who hold power over it in turn. */
export function ControlBranch({ node }: { node: ControlNode }): ReactNode {
  const { address, title, holds, canUpgrade, notes, related, children } = node
  return (
    <li className="min-w-0 pt-1">
      <div className="flex flex-wrap items-center gap-x-2">
        <span className="font-medium">{title} </span>
        <AddressChip address={address} />
        {holds.length > 0 && <span className="wrap-anywhere font-mono text-xs">{holds.join(', ')} </span>}
        {canUpgrade && <Badge tone="accent">Can upgrade</Badge>}
      </div>
      {notes.length > 0 && <p className="wrap-anywhere text-muted text-xs">{notes.join(' ')}</p>}
      {related.map(({ name, address: other }) => (
        <div key={name} className="flex flex-wrap items-center gap-x-2">
          <span className="text-muted text-xs">{name} </span>
          <AddressChip address={other} />
        </div>
      ))}
      {children.length > 0 && (
        <ul className="mt-1 ml-1 border-line border-l pl-2 sm:pl-4">
          {children.map((child) => (
            <ControlBranch key={child.address} node={child} />
          ))}
        </ul>
      )}
    </li>
  )
}
