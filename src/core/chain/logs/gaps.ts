import type { RpcError } from '../rpc/rpcError'
import { type BlockRange, type RangeSet, subtract, union } from './blockRanges'

/** Blocks that could not be read, and why. */
export interface Gap extends BlockRange {
  error: RpcError
}

/** Leaves out what has been read since, and joins neighbours that failed in the same way. Newest first. */
export function mergeGaps(gaps: readonly Gap[], covered: RangeSet): Gap[] {
  const errors = new Map(gaps.map(({ error }) => [error.kind, error]))
  const merged: Gap[] = []
  for (const error of errors.values()) {
    const ranges = union(gaps.filter((gap) => gap.error.kind === error.kind))
    merged.push(...subtract(ranges, covered, merged).map((range) => ({ ...range, error })))
  }
  return merged.sort((a, b) => b.to - a.to)
}
