import { smaller } from '../../lib/bigint'
import type { Fee } from '../network'

const TRX = 1_000_000n
/** The chain refuses a higher one. */
export const MAX_FEE_LIMIT = 15_000n * TRX
/** TronWeb's default. */
const WITHOUT_ESTIMATE = 150n * TRX

/** In sun. Running out fails the call and refunds nothing, so the limit is 1.5 times the estimate, in whole TRX. */
export function feeLimitFor(fee: Fee | undefined, fixed?: number): bigint {
  if (fixed !== undefined) return BigInt(fixed)
  if (fee?.leastLimit === undefined) return WITHOUT_ESTIMATE
  const limit = ((fee.leastLimit * 3n) / 2n / TRX + 1n) * TRX
  return smaller(limit, MAX_FEE_LIMIT)
}
