import { expect, test } from 'vitest'
import { formatAmount } from '../abi/codec/formatValue'
import { roundFee } from './describeFee'

test.each([
  [42_113_456_789_012n, 18, '0.00004211'],
  [12_345_678_901_234_567n, 18, '0.012346'],
  [999_999_999_999_999_999n, 18, '1'],
  [7n, 18, '0.000000000000000007'],
  [123_456_789n, 6, '123.456789'],
  [0n, 18, '0'],
])('a fee of %s with %i decimals reads %s', (amount, decimals, text) => {
  expect(formatAmount(roundFee(amount, decimals), decimals)).toBe(text)
})
