import { type BlockRange, blockCount, clip, lengthOf, type RangeSet } from '@/core/chain/logs/blockRanges'
import { type ChainLog, countAbove } from '@/core/chain/logs/chainLog'

export interface Bar extends BlockRange {
  count: number
  /** False when some of its blocks are unread, so that a low bar is not taken for a quiet time. */
  isCovered: boolean
}

/** Bars of equally many blocks, oldest first, from the oldest row to the newest covered block. */
export function histogram(rows: readonly ChainLog[], covered: RangeSet, maxBars: number): Bar[] {
  const [first, last] = [rows.at(-1)?.blockNumber, covered.at(-1)?.to]
  if (first === undefined || last === undefined || last < first) return []
  const width = Math.ceil((last - first + 1) / maxBars)
  return Array.from({ length: Math.ceil((last - first + 1) / width) }, (_, index) => {
    const from = first + index * width
    const range = { from, to: Math.min(last, from + width - 1) }
    const count = countAbove(rows, from - 1) - countAbove(rows, range.to)
    return { ...range, count, isCovered: blockCount(clip(covered, range)) === lengthOf(range) }
  })
}
