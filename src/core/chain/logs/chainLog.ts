import type { Address, Hash, Hex } from 'viem'
import type { BlockRange } from './blockRanges'

export interface ChainLog {
  /** Who emitted it, in lower case. It is left out where the query named a single contract. */
  address?: Address
  blockNumber: number
  blockHash: Hash
  transactionHash: Hash
  logIndex: number
  topics: readonly Hex[]
  data: Hex
  /** Seconds; only some nodes put it on logs. */
  timestamp?: number
}

/** Every list of logs is kept in this order. */
export function newestFirst(a: ChainLog, b: ChainLog): number {
  // A few chains count `logIndex` per transaction, so it alone does not identify a log.
  return b.blockNumber - a.blockNumber || b.logIndex - a.logIndex || compare(a.transactionHash, b.transactionHash)
}

const compare = (a: string, b: string): number => (a === b ? 0 : a < b ? -1 : 1)

/** The length of the run of logs at the start of the list for which `isNewer` holds. */
export function countWhile(logs: readonly ChainLog[], isNewer: (log: ChainLog) => boolean): number {
  let low = 0
  let high = logs.length
  while (low < high) {
    const middle = (low + high) >> 1
    if (isNewer(logs[middle] as ChainLog)) low = middle + 1
    else high = middle
  }
  return low
}

export const countAbove = (logs: readonly ChainLog[], block: number): number =>
  countWhile(logs, ({ blockNumber }) => blockNumber > block)

export function logsIn(logs: readonly ChainLog[], { from, to }: Partial<BlockRange>): readonly ChainLog[] {
  const start = to === undefined ? 0 : countAbove(logs, to)
  const end = from === undefined ? logs.length : countAbove(logs, from - 1)
  return start === 0 && end === logs.length ? logs : logs.slice(start, end)
}

/** Adds logs in any order, each at most once. Gives the same list when nothing is new. */
export function mergeLogs(known: readonly ChainLog[], added: readonly ChainLog[]): readonly ChainLog[] {
  const sorted = added.toSorted(newestFirst)
  const [newest, oldest] = [sorted[0], sorted.at(-1)]
  if (!newest || !oldest) return known
  const start = countAbove(known, newest.blockNumber)
  const end = countAbove(known, oldest.blockNumber - 1)
  const middle = known
    .slice(start, end)
    .concat(sorted)
    .sort(newestFirst)
    .filter((log, index, all) => index === 0 || newestFirst(all[index - 1] as ChainLog, log) !== 0)
  return middle.length === end - start ? known : known.slice(0, start).concat(middle, known.slice(end))
}
