import { expect } from 'vitest'
import { hexAddressFormat } from '@/core/abi/addressFormat'
import { parseArgument } from '@/core/abi/arguments/parseArgument'
import { parseParams } from '@/core/abi/serialization/signature'

export const A = `0x${'1'.repeat(40)}`
export const B = `0x${'2'.repeat(40)}`
export const ethereum = { addressFormat: hexAddressFormat, currency: { symbol: 'ETH', decimals: 18, baseUnit: 'wei' } }
export const withToken = (symbol, decimals = 6) => ({ ...ethereum, token: { symbol, decimals } })
export const plain = (value) =>
  Array.isArray(value) ? value.map(plain) : typeof value === 'bigint' ? String(value) : value

/** The value with integers as text, or the first problem's message. */
export function read(type, text, context = ethereum) {
  const result = parseArgument(typeof type === 'string' ? parseParams(type)[0] : type, text, context)
  return result.ok ? plain(result.value) : { problem: result.problems[0].message }
}
export const refused = (pattern) => ({ problem: expect.stringMatching(pattern) })
export const fixesFor = (type, text, context = ethereum) =>
  parseArgument(parseParams(type)[0], text, context).problems[0].fixes.map((fix) => fix.text)
