import { expect, test } from 'vitest'
import { parseRange } from './parseRange'

test.each([
  [' 0 ', '', { from: 0 }],
  ['', '21,000,000', { to: 21_000_000 }],
  ['0x10', '16', { from: 16, to: 16 }],
  ['9', '8', 'The range ends before it begins.'],
  ['-1', '', '“-1” is not a block number.'],
  ['', '1,5', '“1,5” is not a block number.'],
  ['1e3', '', '“1e3” is not a block number.'],
  ['9007199254740993', '', '“9007199254740993” is not a block number.'],
])('%j to %j', (from, to, expected) => {
  expect(parseRange(from, to)).toEqual(expected)
})
