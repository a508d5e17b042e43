import { expect, test } from 'vitest'
import { hexAddressFormat } from '@/core/abi/addressFormat'
import { parseParams } from '@/core/abi/serialization/signature'
import { sortRows } from './columns'
import { combinations, readSweep } from './sweep'

const context = { addressFormat: hexAddressFormat, currency: { symbol: 'ETH', decimals: 18, baseUnit: 'wei' } }
const sweep = (type, text) => readSweep(parseParams(type)[0], text, context)
const big = 2n ** 200n

test.each([
  ['uint256', '1..3', '1 2 3'],
  ['uint256', ' 1 .. 3\n', '1 2 3'],
  ['uint256', '1...3', '1 2 3'],
  ['uint256', '5..5', '5'],
  ['uint256', '999..1,001', '999 1000 1001'],
  ['uint256', '0x0f..0x10', '15 16'],
  ['uint256', `${big}..${big + 1n}`, `${big} ${big + 1n}`],
  ['uint256', '0..10 step 4', '0 4 8'],
  ['uint256', '0.5 gwei..1.5 gwei step 1 gwei', '500000000 1500000000'],
  ['int8', '1..-1', '1 0 -1'],
  ['uint8', '254..max', '254 255'],
  ['uint256', '1, 5..6, 9', '1 5 6 9'],
  ['uint256', '1..2,8..9', '1 2 8 9'],
  ['uint256', '1,2,3', '1 2 3'],
  ['uint256', '7\r\n\r\n8\r\n', '7 8'],
  ['uint256', '[7, 8]', '7 8'],
  ['bool', 'true, false', 'true false'],
  ['address', '0xaa 0xbb', '0xaa 0xbb'],
])('%s %j is %s', (type, text, items) => {
  expect(sweep(type, text)).toEqual({ items: items.split(' ') })
})

test.each([
  ['uint256', '1,5'],
  ['uint256', '1,5 ether'],
  ['uint256', '1..'],
  ['uint256', 'many'],
  ['string', '1..3'],
  ['uint256[]', '1..3'],
])('%s %j is no sweep', (type, text) => {
  expect(sweep(type, text)).toBeUndefined()
})

test.each([
  ['uint8', '1..300', 'In the range “1..300”: Too large for uint8: the range is 0 to 255.'],
  ['uint256', '1..9 step 0', 'In the range “1..9 step 0”: the step must be above zero.'],
  ['uint256', '0..50000', 'This makes 50,001 reads; the limit is 50,000.'],
  ['uint256', '0..max', 'This makes far too many reads; the limit is 50,000.'],
])('%s %j is refused', (type, text, problem) => {
  expect(sweep(type, text)).toEqual({ problem })
})

test('several lists give every combination, the last changing fastest', () => {
  expect(combinations([['a', 'b'], ['x'], [1n, 2n]]).map((row) => row.join(''))).toEqual(['ax1', 'ax2', 'bx1', 'bx2'])
})

test('integers sort by exact size, and failed rows stay last', () => {
  const values = [big + 1n, undefined, 9n, big, -10n]
  const column = { param: parseParams('int256')[0], valueIn: (row) => values[row] }
  expect(sortRows([0, 1, 2, 3, 4], column, false, hexAddressFormat)).toEqual([4, 2, 3, 0, 1])
  expect(sortRows([0, 1, 2, 3, 4], column, true, hexAddressFormat)).toEqual([0, 3, 2, 4, 1])
})
