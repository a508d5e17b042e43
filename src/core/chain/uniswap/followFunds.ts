import { type Address, maxUint128 } from 'viem'
import { type Amount, type Move, NATIVE, type Party, type Step, type Swap, WHOLE } from './step'

/** An amount that is known only within bounds, since it depends on prices. */
export interface Lot {
  least: bigint
  most: bigint
  /** Whether a swap has produced it. */
  isOutput?: boolean
  /** Whether some of it comes from a swap that no minimum has covered yet. */
  isUnguarded?: boolean
}

export interface Payment extends Lot {
  token: Address
  to: Party
  /** Set where it is a share of what the router has at that step. */
  portion?: bigint
}

/** Where a router's steps take funds from and leave them, by the steps alone. */
export interface Funds {
  /** What the sender pays, by token. */
  spent: ReadonlyMap<Address, Lot>
  payments: readonly Payment[]
  /** What the router still has at the end, by token. */
  left: ReadonlyMap<Address, Lot>
}

/** Stands for a wrapped currency whose address is unknown. */
export const SOME_WRAPPED: Address = '0xFFfFfFffFFfffFFfFFfFFFFFffFFFffffFfFFFfF'

/** No token's supply comes near this, so a limit of this much is none. */
export const NO_LIMIT = maxUint128 / 2n

const UNBOUNDED = 2n ** 256n
const NOTHING: Lot = { least: 0n, most: 0n }
const exactly = (amount: bigint): Lot => ({ least: amount, most: amount })
const minus = (a: bigint, b: bigint): bigint => (a > b ? a - b : 0n)

export const sum = (a: Lot, b: Lot): Lot => ({
  least: a.least + b.least,
  most: a.most + b.most,
  isOutput: a.isOutput || b.isOutput,
  isUnguarded: a.isUnguarded || b.isUnguarded,
})

/** A minimum of one base unit protects no more than none does. */
function atLeast(lot: Lot, minimum = 0n): Lot {
  if (minimum <= lot.least) return lot
  const most = lot.most > minimum ? lot.most : minimum
  return { ...lot, least: minimum, most, isUnguarded: lot.isUnguarded && minimum <= 1n }
}

class Balances extends Map<Address, Lot> {
  add(token: Address, lot: Lot): void {
    this.set(token, sum(this.get(token) ?? NOTHING, lot))
  }

  take(token: Address, wanted: Lot | Move['amount']): Lot {
    const held = this.get(token) ?? NOTHING
    this.delete(token)
    if (wanted === 'all') return held
    const keep = (least: bigint, most: bigint) => most > 0n && this.set(token, { ...held, least, most })
    if (typeof wanted === 'object' && 'portion' in wanted) {
      const [least, most] = [(held.least * wanted.portion) / WHOLE, (held.most * wanted.portion) / WHOLE]
      keep(minus(held.least, least), minus(held.most, most))
      return { ...held, least, most }
    }
    const lot = typeof wanted === 'bigint' ? exactly(wanted) : wanted
    keep(minus(held.least, lot.most), minus(held.most, lot.least))
    return { least: lot.least, most: lot.most, isOutput: held.isOutput }
  }
}

/** Follows `value` and the sender's tokens through the steps. The router is taken to start empty. */
export function followFunds(steps: readonly Step[], value: bigint, wrapped: Address = SOME_WRAPPED): Funds {
  const [spent, held, credit, debt] = [new Balances(), new Balances(), new Balances(), new Balances()]
  const payments: Payment[] = []
  if (value > 0n) for (const balances of [spent, held]) balances.add(NATIVE, exactly(value))

  function draw(from: Party, token: Address, wanted: Lot | Move['amount']): Lot {
    if (from === 'router') return held.take(token, wanted)
    if (from === 'pools' && credit.has(token)) return credit.take(token, wanted)
    // The whole balance is always the router's, even where the sender is the one to pay that much.
    const isRelative = wanted === 'all' || (typeof wanted === 'object' && 'portion' in wanted)
    const whole = from === 'sender' ? (held.get(token) ?? NOTHING) : NOTHING
    const lot = isRelative ? whole : typeof wanted === 'bigint' ? exactly(wanted) : wanted
    const account = from === 'pools' ? debt : spent
    account.add(token, lot)
    return lot
  }

  function pay(to: Party, token: Address, lot: Lot, portion?: bigint): void {
    if (to === 'router' || to === 'pair') held.add(token, lot)
    else if (to !== 'pools') payments.push({ ...lot, token, to, portion })
    else if (debt.has(token) && lot.least === lot.most) debt.take(token, lot)
    else credit.add(token, lot)
  }

  function swap({ exact, tokenIn, tokenOut, amount, limit, from, to }: Swap): void {
    if (exact === 'input') {
      draw(from, tokenIn, amount)
      pay(to, tokenOut, { least: limit, most: UNBOUNDED, isOutput: true, isUnguarded: limit <= 1n })
      return
    }
    draw(from, tokenIn, { least: 0n, most: limit })
    if (amount === 'all') debt.delete(tokenOut)
    else pay(to, tokenOut, { ...exactly(amount), isOutput: true })
  }

  function settle(token: Address, amount: Amount | 'owed', payer: Party, maximum = UNBOUNDED): void {
    // The currency always comes out of what was sent with the call.
    const from = token === NATIVE ? 'router' : payer
    if (amount === 'owed') {
      const { least, most } = debt.take(token, 'all')
      draw(from, token, { least, most: most < maximum ? most : maximum })
    } else pay('pools', token, draw(from, token, amount))
  }

  for (const step of steps) {
    if (step.kind === 'swap') swap(step)
    else if (step.kind === 'settle') settle(step.token, step.amount, step.from, step.maximum)
    else if (step.kind === 'wrap') pay(step.to, wrapped, held.take(NATIVE, step.amount))
    else if (step.kind === 'unwrap') pay(step.to, NATIVE, atLeast(held.take(wrapped, 'all'), step.minimum))
    else if (step.kind === 'move') {
      const { from, to, token, amount, minimum } = step
      const portion = typeof amount === 'object' ? amount.portion : undefined
      pay(to, token, atLeast(draw(from, token, amount), minimum), portion)
    }
  }
  return { spent, payments, left: held }
}
