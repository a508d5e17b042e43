import type { ReactNode } from 'react'
import { formatAmount } from '@/abi/format'
import type { Currency } from '@/chain/network'
import { useNetwork } from './NetworkContext'

export function nativeText(value: bigint, { decimals, symbol }: Currency): string {
  return `${formatAmount(value, decimals)} ${symbol}`
}

/** An exact amount of the network's own currency. */
export function NativeAmount({ value }: { value: bigint }): ReactNode {
  const { currency } = useNetwork()
  return (
    <span className="data" title={`${value} ${currency.baseUnit}`}>
      {nativeText(value, currency)}
    </span>
  )
}
