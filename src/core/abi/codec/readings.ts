import type { Hex } from 'viem'
import { visibleText } from '../../lib/visibleText'
import { counted } from '../../lib/words'
import { LAST_TIMESTAMP } from '../limits'
import type { Param } from '../model'
import { integerRange } from '../types'
import type { Unit } from '../units'
import { decodeUtf8 } from './decode'
import { inUnits } from './formatValue'

const DATE_NAME = /deadline|expir|time|date|until|valid|start|end$|(^|_)(eta|at)$|[a-z]At$/i
const DURATION_NAME = /delay|duration|period|interval|seconds|cooldown/i
const SPANS = [
  ['day', 86_400n],
  ['hour', 3600n],
  ['minute', 60n],
  ['second', 1n],
] as const

/** Unix seconds, in a form that can be typed back; `undefined` outside the years 1970 to 9999. */
export function asDate(value: bigint): string | undefined {
  if (value < 0n || value > LAST_TIMESTAMP) return undefined
  return new Date(Number(value) * 1000).toISOString().replace('T', ' ').replace('.000Z', ' UTC')
}

export function asDuration(value: bigint): string {
  let rest = value
  const parts = SPANS.flatMap(([word, seconds]) => {
    const count = rest / seconds
    rest %= seconds
    return count ? [counted(count, word)] : []
  })
  return parts.join(' ') || '0 seconds'
}

export function asHex(value: bigint): string {
  return value < 0n ? `-0x${(-value).toString(16)}` : `0x${value.toString(16)}`
}

/** The text in these bytes, without the zeros that pad it; `undefined` if they are not UTF-8. */
export function asText(data: Hex): string | undefined {
  let end = data.length
  while (end > 2 && data.startsWith('00', end - 2)) end -= 2
  const text = decodeUtf8(data.slice(0, end) as Hex)
  return typeof text === 'string' ? text : undefined
}

/** `asText`, only where the bytes can hardly be anything else. */
export function likelyText(data: Hex): string | undefined {
  const text = data.length <= 1026 ? asText(data) : undefined
  return text && /^[ -~]{3,}$/.test(text) && (text.length > 4 || data.endsWith('00')) ? text : undefined
}

/** What an integer probably means, judging by its name. `unit` is given when it is known to be an amount. */
export function integerReading(param: Param, value: bigint, unit: Unit | undefined): string | undefined {
  const { type, name, enumNames } = param
  if (enumNames) return visibleText(enumNames[Number(value)] ?? 'not a member of the enum')
  if (type.kind === 'integer' && type.bits >= 96 && value === integerRange(type).max) return 'the maximum'
  if (unit) return inUnits(value, unit)
  if (DURATION_NAME.test(name) && value >= 60n && value < 10n ** 9n) return `as seconds: ${asDuration(value)}`
  if (DATE_NAME.test(name) && value >= 10n ** 9n && value < 10n ** 10n) return `as a date: ${asDate(value)}`
  return undefined
}
