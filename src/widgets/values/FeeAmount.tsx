import { type ReactNode, useState } from 'react'
import type { Address } from 'viem'
import { inUnits } from '@/core/abi/codec/formatValue'
import type { Unit } from '@/core/abi/units'
import type { FeePart } from '@/core/chain/network'
import { feePartsText, roundFee } from '@/core/explain/describeFee'
import { useNetwork } from '@/hooks/useNetwork'
import { useTokenUnit } from '@/hooks/useToken'
import { AddressChip } from '@/widgets/address/AddressChip'

interface FeeProps {
  amount: bigint
  parts?: readonly FeePart[]
}

function Rounded({ amount, parts, unit }: FeeProps & { unit: Unit }): ReactNode {
  const [isExact, setExact] = useState(false)
  const short = inUnits(roundFee(amount, unit.decimals), unit)
  const exact = inUnits(amount, unit)
  if (short === exact && !parts) return <bdi className="data">{short}</bdi>
  return (
    <>
      <button
        type="button"
        aria-expanded={isExact}
        title={isExact ? undefined : `Exactly ${exact}`}
        className="data min-h-6 cursor-pointer text-left underline decoration-dotted underline-offset-3"
        onClick={() => setExact(!isExact)}
      >
        <bdi>{isExact ? exact : short}</bdi>
      </button>
      {isExact && <span className="text-muted">{feePartsText(unit, parts)}</span>}
    </>
  )
}

/** A fee in the network's currency, rounded. A press shows every digit, and its parts. */
export function FeeAmount(props: FeeProps): ReactNode {
  return <Rounded {...props} unit={useNetwork().currency} />
}

export function TokenFeeAmount({ token, amount }: { token: Address; amount: bigint }): ReactNode {
  const unit = useTokenUnit(token) ?? { symbol: 'base units', decimals: 0 }
  return (
    <>
      <Rounded amount={amount} unit={unit} /> <AddressChip address={token} compact />
    </>
  )
}
