import type { Network } from '../network'

/** Each new head costs two more HTTP requests, for values and for logs: thirty a minute in all. */
const POLITE_PAUSE_MS = 6000
const LONGEST_PAUSE_MS = 20_000
const QUICK_PAUSE_MS = 1000
const CALLS_PER_MINUTE = 130
/** What a new head costs besides the values on screen: itself, the logs, and the checks for a reorg. */
const CALLS_PER_HEAD = 6
/** A node on this computer is taken for a fast chain once it has made this many blocks a second, so many polls in a row. */
const FAST = { blocksPerSecond: 2, polls: 3 }

const paces = new WeakMap<Network, { block: bigint; at: number; fastPolls: number }>()

export function isOnThisComputer({ rpcUrls }: Network): boolean {
  return /^https?:\/\/(127\.0\.0\.1|localhost|\[::1\])(?:[:/]|$)/.test(rpcUrls[0] ?? '')
}

/** Tells the pace of polling about a head that has just been fetched. */
export function noteHead(network: Network, block: bigint): void {
  const [last, at] = [paces.get(network), Date.now()]
  const seconds = (at - (last?.at ?? 0)) / 1000
  if (seconds < 0.5) return
  const isFast = last !== undefined && Number(block - last.block) >= FAST.blocksPerSecond * seconds
  paces.set(network, { block, at, fastPolls: isFast ? last.fastPolls + 1 : 0 })
}

/**
 * How often to ask for news, when each new block has `reads` values read again. A free RPC would limit a page that kept
 * up with a fast chain. A development chain that mines on demand is watched closely: a poll without news is one call.
 */
export function pollIntervalMs(network: Network, reads = 0): number {
  const isFast = (paces.get(network)?.fastPolls ?? 0) >= FAST.polls
  if (network.ephemeral || (isOnThisComputer(network) && !isFast)) return QUICK_PAUSE_MS
  const affordable = ((reads + CALLS_PER_HEAD) * 60_000) / CALLS_PER_MINUTE
  return Math.min(LONGEST_PAUSE_MS, Math.max(POLITE_PAUSE_MS, Math.ceil(affordable)))
}
