import { inUnits } from '../abi/codec/formatValue'
import type { Unit } from '../abi/units'
import type { FeePart } from '../chain/network'

const MIN_DECIMALS = 6
const MIN_DIGITS = 4

/** To six decimals or four significant digits, whichever keeps more. */
export function roundFee(amount: bigint, decimals: number): bigint {
  const dropped = Math.min(decimals - MIN_DECIMALS, amount.toString().length - MIN_DIGITS)
  const step = 10n ** BigInt(Math.max(0, dropped))
  return ((amount + step / 2n) / step) * step
}

/** What a fee is made of, to follow its amount. Empty for one that is only gas. */
export function feePartsText(unit: Unit, parts: readonly FeePart[] = []): string {
  const shares = parts.map(({ amount, label }) => `${inUnits(amount, unit)} for ${label}`)
  return shares.length > 0 ? ` (${shares.join(', ')})` : ''
}
