import type { BlockRange, RangeSet } from '@/core/chain/logs/blockRanges'
import { grouped } from '@/core/lib/words'

const clock = { month: 'short', day: 'numeric', hour: '2-digit', minute: '2-digit', hourCycle: 'h23' } as const
const thisYear = new Intl.DateTimeFormat('en-US', { ...clock, second: '2-digit' })
const otherYear = new Intl.DateTimeFormat('en-US', { ...clock, year: 'numeric' })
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

/** A development chain can be sent to a time that no `Date` holds. */
function dateOf(seconds: number | undefined): Date | undefined {
  const date = new Date((seconds ?? Number.NaN) * 1000)
  return Number.isNaN(date.getTime()) ? undefined : date
}

/** In the user's own time zone. */
export function shortTime(seconds: number | undefined): string | undefined {
  const date = dateOf(seconds)
  return date && (date.getFullYear() === new Date().getFullYear() ? thisYear : otherYear).format(date)
}

export const isoTime = (seconds: number | undefined): string | undefined =>
  dateOf(seconds)?.toISOString().replace('.000', '')
