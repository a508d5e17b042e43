import { grouped } from '../../lib/words'

/** Both ends included. Block numbers are far below 2^53, and there are many of them, so they are plain numbers. */
export interface BlockRange {
  from: number
  to: number
}

/** Ascending ranges that neither overlap nor touch. */
export type RangeSet = readonly BlockRange[]

export const lengthOf = ({ from, to }: BlockRange): number => to - from + 1

export const blockCount = (set: RangeSet): number => set.reduce((sum, range) => sum + lengthOf(range), 0)

export function union(...sets: readonly (readonly BlockRange[])[]): RangeSet {
  const merged: BlockRange[] = []
  const ranges = sets.flat().filter(({ from, to }) => from <= to)
  for (const { from, to } of ranges.sort((a, b) => a.from - b.from)) {
    const last = merged.at(-1)
    if (last && from <= last.to + 1) last.to = Math.max(last.to, to)
    else merged.push({ from, to })
  }
  return merged
}

export function subtract(set: RangeSet, ...others: readonly (readonly BlockRange[])[]): RangeSet {
  let rest = union(set)
  for (const cut of union(...others)) {
    rest = rest
      .flatMap(({ from, to }) => [
        { from, to: Math.min(to, cut.from - 1) },
        { from: Math.max(from, cut.to + 1), to },
      ])
      .filter(({ from, to }) => from <= to)
  }
  return rest
}

export function clip(set: RangeSet, { from = 0, to = Number.POSITIVE_INFINITY }: Partial<BlockRange>): RangeSet {
  return union(set.map((range) => ({ from: Math.max(range.from, from), to: Math.min(range.to, to) })))
}

const RANGES_NAMED = 3

const rangeText = ({ from, to }: BlockRange): string =>
  from === to ? grouped(from) : `${grouped(from)}–${grouped(to)}`

/** `blocks 0–120 and 150–200`, `block 7`. */
export function blocksText(ranges: RangeSet): string {
  const named = ranges.slice(-RANGES_NAMED).map(rangeText)
  const others = ranges.length - named.length
  const isOne = ranges.length === 1 && ranges[0]?.from === ranges[0]?.to
  const list = new Intl.ListFormat('en-GB').format(others > 0 ? [...named, `${others} more`] : named)
  return `${isOne ? 'block' : 'blocks'} ${list}`
}
