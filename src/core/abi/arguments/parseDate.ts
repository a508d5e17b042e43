import { ValueProblem } from './problem'

const ISO = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(:\d\d)?(\.\d+)?)? ?(Z|UTC|[+-]\d\d:?\d\d)?$/i

/** Unix seconds, or `undefined` when the text is no date. */
export function parseDate(text: string): bigint | ValueProblem | undefined {
  if (/^\d{1,2}([/.-])\d{1,2}\1(\d\d|\d{4})\b/.test(text)) {
    return new ValueProblem('The day and month are ambiguous in this date. Write it as 2030-01-31T00:00:00Z.')
  }
  const [, day, time = '00:00', seconds = ':00', fraction = '', zone] = ISO.exec(text) ?? []
  if (!day) return undefined
  const local = `${day}T${time}${seconds}`
  const milliseconds = Date.parse(`${local}Z`)
  // `Date` would turn 30 February into March.
  if (Number.isNaN(milliseconds) || !new Date(milliseconds).toISOString().startsWith(local)) {
    return new ValueProblem('There is no such date or time.')
  }
  if (/[1-9]/.test(fraction)) return new ValueProblem('A time must be a whole number of seconds.')
  if (!zone) {
    const fixes = [{ label: 'Take it as UTC', text: `${local}Z` }]
    return new ValueProblem(
      'This date has no time zone. End it with Z for UTC, or with an offset such as +02:00.',
      fixes,
    )
  }
  const [, sign, hours = '0', minutes = '0'] = /^([+-])(\d\d):?(\d\d)$/.exec(zone) ?? []
  if (Number(hours) > 14 || Number(minutes) > 59) return new ValueProblem('There is no such time zone.')
  const offset = (Number(hours) * 60 + Number(minutes)) * (sign === '-' ? -60 : 60)
  return BigInt(milliseconds / 1000 - offset)
}
