import type { ReactNode } from 'react'
import type { Address } from 'viem'
import { formatAmount } from '@/core/abi/codec/formatValue'
import { visibleText } from '@/core/lib/visibleText'
import { useTokenUnit } from '@/hooks/useToken'
import { AddressChip } from '@/widgets/address/AddressChip'

/** In the token's own units when it states them. Any contract can claim a symbol, so its address goes with it. */
export function TokenAmount({ token, amount }: { token: Address; amount: bigint }): ReactNode {
  const unit = useTokenUnit(token)
  return (
    <>
      <span className="data mr-1" title={`${amount} base units`}>
        {formatAmount(amount, unit?.decimals ?? 0)} <bdi>{unit ? visibleText(unit.symbol) : 'base units'}</bdi>
      </span>{' '}
      <AddressChip address={token} compact />
    </>
  )
}
