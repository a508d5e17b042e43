import { expect, test } from 'vitest'
import { hexAddressFormat } from '../addressFormat'
import { parseFunction } from '../serialization/signature'
import { parseArgument } from './parseArgument'

const context = { addressFormat: hexAddressFormat, currency: { symbol: 'ETH', decimals: 18, baseUnit: 'wei' } }
const long = (draft) => Array(300).fill(draft)

test('an item that was parsed before follows a change of token or of parameter', () => {
  const [wide, narrow] = parseFunction('f(uint256[], uint8[])').inputs
  const withDecimals = (decimals) => ({ ...context, token: { symbol: 'TKN', decimals } })
  expect(parseArgument(wide, long('1 TKN'), withDecimals(6)).value).toEqual(long(10n ** 6n))
  expect(parseArgument(wide, long('1 TKN'), withDecimals(2)).value).toEqual(long(100n))
  expect(parseArgument(wide, long('300'), context).ok).toBe(true)
  expect(parseArgument(narrow, long('300'), context).ok).toBe(false)
})

test('a row with one bad field is refused every time', () => {
  const [pairs] = parseFunction('f((uint8,uint8)[])').inputs
  const rows = [...long(['1', '2']), ['1', 'x']]
  for (const _ of [1, 2]) expect(parseArgument(pairs, rows, context).problems).toMatchObject([{ path: [300, 1] }])
})
