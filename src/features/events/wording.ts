const clock = { month: 'short', day: 'numeric', hour: '2-digit', minute: '2-digit', hourCycle: 'h23' } as const
const thisYear = new Intl.DateTimeFormat('en-US', { ...clock, second: '2-digit' })
const otherYear = new Intl.DateTimeFormat('en-US', { ...clock, year: 'numeric' })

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
