import type { Address } from 'viem'
import type { Rpc } from '@/core/chain/rpc/rpc'
import { findByNonce, type NonceUse } from '@/core/chain/transactions'

/** Newer blocks are searched again each time: they can be reorganised, and a lagging node hides their logs. */
export const UNSETTLED_BLOCKS = 12n

/** An open entry is looked up every few seconds, and a bisection takes some twenty requests. */
const KEEP_MS = 5 * 60_000
const recent = new WeakMap<Rpc, Map<string, { use: NonceUse; since: number }>>()

/** As `findByNonce`, which is not repeated for a while once its block is settled. */
export async function nonceUse(
  rpc: Rpc,
  from: Address,
  nonce: number,
  range: { first: bigint; last: bigint },
): Promise<NonceUse> {
  const uses = recent.get(rpc) ?? new Map<string, { use: NonceUse; since: number }>()
  recent.set(rpc, uses)
  const key = [from, nonce, range.first].join()
  const kept = uses.get(key)
  if (kept && Date.now() - kept.since < KEEP_MS) return kept.use
  const use = await findByNonce(rpc, from, nonce, range)
  if (use.isPruned || use.block + UNSETTLED_BLOCKS <= range.last) uses.set(key, { use, since: Date.now() })
  return use
}
