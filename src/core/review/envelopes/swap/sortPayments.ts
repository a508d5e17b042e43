import type { Address } from 'viem'
import { type Funds, type Payment, sum } from '../../../chain/uniswap/followFunds'
import { NATIVE, WHOLE } from '../../../chain/uniswap/step'

/** Apps and wallets charge up to about this much for a swap. */
const MAX_FEE = WHOLE / 100n

/** Adds up the payments of one token to one party. */
function merged(payments: readonly Payment[]): Payment[] {
  const byKey = new Map<string, Payment>()
  for (const payment of payments) {
    const key = `${payment.token} ${payment.to}`
    const earlier = byKey.get(key)
    const portion = earlier?.portion && payment.portion && earlier.portion + payment.portion
    byKey.set(key, earlier ? { ...payment, ...sum(earlier, payment), portion } : payment)
  }
  return [...byKey.values()]
}

/** Tells a swap's fees from its other payments. Small payments to others are fees only while their total is small. */
export function sortPayments({ spent, payments }: Funds, wrapped: Address): { fees: Payment[]; others: Payment[] } {
  const asset = (token: Address): Address => (token === wrapped ? NATIVE : token)

  function shareOf({ token, to, portion, least, most }: Payment): bigint {
    if (to === 'sender') return WHOLE
    if (portion !== undefined) return portion
    const outputs = payments.filter((each) => each.isOutput && each.to !== to && asset(each.token) === asset(token))
    const inputs = [...spent].flatMap(([each, lot]) => (asset(each) === asset(token) ? lot : []))
    const [base = 0n] = [inputs, outputs].map((lots) => lots.reduce((all, lot) => all + lot.least, 0n)).filter(Boolean)
    return least === most && most > 0n && base > 0n ? (most * WHOLE) / (base + (inputs.length > 0 ? 0n : most)) : WHOLE
  }

  const small = payments.filter((payment) => shareOf(payment) <= MAX_FEE)
  const isSwap = payments.some(({ isOutput }) => isOutput)
  const fees = isSwap && small.reduce((all, fee) => all + shareOf(fee), 0n) <= MAX_FEE ? small : []
  return { fees: merged(fees), others: merged(payments.filter((payment) => !fees.includes(payment))) }
}
