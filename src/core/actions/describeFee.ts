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

/** A fee to its last digit, with what it is made of. */
export function exactFeeText(amount: bigint, unit: Unit, parts: readonly FeePart[] = []): string {
  const shares = parts.map((part) => `${inUnits(part.amount, unit)} for ${part.label}`)
  return `${inUnits(amount, unit)}${shares.length > 0 ? `: ${shares.join(', ')}` : ''}`
}
