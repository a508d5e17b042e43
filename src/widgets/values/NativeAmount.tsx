import type { ReactNode } from 'react'
import { inUnits } from '@/core/abi/codec/formatValue'
import { useNetwork } from '@/hooks/useNetwork'

/** An exact amount of the network's own currency. */
export function NativeAmount({ value }: { value: bigint }): ReactNode {
  const { currency } = useNetwork()
  return (
    <span className="data" title={`${value} ${currency.baseUnit}`}>
      {inUnits(value, currency)}
    </span>
  )
}
