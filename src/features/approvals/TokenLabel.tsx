import type { ReactNode } from 'react'
import { imitationText, tokenName } from '@/core/contract/approvals/describeApprovals'
import type { Token } from '@/core/contract/approvals/tokens'
import { AddressChip } from '@/widgets/address/AddressChip'
import { FoundLabel } from '@/widgets/address/FoundLabel'

/** A symbol never stands without its address, since any contract can take any symbol. */
export function TokenLabel({ token }: { token: Token }): ReactNode {
  const name = tokenName(token)
  return (
    <span className="flex min-w-0 flex-wrap items-center gap-x-1.5">
      {name ? <FoundLabel name={name} /> : <span className="text-muted text-xs">Unknown token </span>}
      <AddressChip address={token.address} afterSymbol={Boolean(name)} />
      {token.imitates && <span className="text-warning text-xs">{imitationText(token)}</span>}
    </span>
  )
}
