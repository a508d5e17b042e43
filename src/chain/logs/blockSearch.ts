import type { Address } from 'viem'
import { fetchCode } from '../account'
import type { Rpc } from '../rpc/rpc'
import { fetchHeader } from './header'

/** Three questions at once halve the rounds of a plain bisection, for half as many requests again. */
const PROBES = [0.25, 0.5, 0.75]

/** The first block up to `last` for which `holds`, given that it then holds for all later ones; else `last + 1`. */
async function firstBlockWhere(last: number, holds: (block: number) => Promise<boolean>): Promise<number> {
  let low = 0
  let high = last + 1
  while (low < high) {
    const probes = [...new Set(PROBES.map((share) => low + Math.floor((high - low) * share)))]
    const answers = await Promise.all(probes.map(holds))
    high = probes.find((_, index) => answers[index]) ?? high
    low = (probes.findLast((block, index) => !answers[index] && block < high) ?? low - 1) + 1
  }
  return low
}

/** The first block made at or after a time in seconds; one past the head if there is none yet. */
export async function firstBlockSince(rpc: Rpc, time: number, signal?: AbortSignal): Promise<number> {
  const head = await fetchHeader(rpc, 'latest', signal)
  if (head.timestamp < time) return head.number + 1
  return firstBlockWhere(head.number, async (block) => (await fetchHeader(rpc, block, signal)).timestamp >= time)
}

/**
 * The block that gave an address its code. The search needs past state: it gives `undefined` where the node lacks
 * that, or the address has no code.
 */
export async function findCreation(
  rpc: Rpc,
  address: Address,
  head: number,
  signal?: AbortSignal,
): Promise<number | undefined> {
  const hasCode = async (block: number): Promise<boolean> =>
    (await fetchCode(rpc, address, BigInt(block), { signal })) !== '0x'
  try {
    return (await hasCode(head)) ? await firstBlockWhere(head, hasCode) : undefined
  } catch {
    
    return undefined
  }
}
