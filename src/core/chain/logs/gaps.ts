import type { RpcError } from '../rpc/rpcError'
import { type BlockRange, type RangeSet, subtract, union } from './blockRanges'

/** Blocks that could not be read, and why. */
export interface Gap extends BlockRange {
  error: RpcError
}

/** Leaves out what has been read since, and joins neighbours that failed in the same way. Newest first. */
export function tidyGaps(gaps: readonly Gap[], covered: RangeSet): Gap[] {
  const errors = new Map(gaps.map(({ error }) => [error.kind, error]))
  const tidy: Gap[] = []
  for (const error of errors.values()) {
    const ranges = union(gaps.filter((gap) => gap.error.kind === error.kind))
    tidy.push(...subtract(ranges, covered, tidy).map((range) => ({ ...range, error })))
  }
  return tidy.sort((a, b) => b.to - a.to)
}
