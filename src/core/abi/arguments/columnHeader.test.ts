import { expect, test } from 'vitest'
import { A, B, read, refused, withToken } from '../../../../tests/support/grammar'
import { parseParams } from '../serialization/signature'

test.each([
  ['address[] to', `Wallet address\r\n${A}\r\n${B}\r\n`, [A, B]],
  ['address[] guardians', `\uFEFF"Guardian"\n${A}`, [A]],
  ['uint256[2] ids', 'Token ID\n1\n2', ['1', '2']],
  ['uint256[] amounts', 'amount (USDC)\n100\n1.25\n1,500.5\n3 wei\n', ['100000000', '1250000', '1500500000', '3']],
  ['bool[] allowed', 'allowed\nTRUE\nFALSE', [true, false]],
  ['(address to, uint256 value)[] rows', `Recipient\tAmount\n${A}\t5`, [[A, '5']]],
  ['string[] names', 'names\nAnn', ['names', 'Ann']],
])('a pasted %s is read under its header: %j', (type, text, value) => {
  expect(read(type, text, withToken('USDC'))).toEqual(value)
})

test.each([
  ['address[] to', `Alice\n${A}`, /^Item 1: “Alice” is not an address/],
  ['uint256[] amounts', 'TBD\n5', /^Item 1: “TBD” is not a number/],
  ['uint256[] amounts', 'amount\n\n5\nx', /^Item 2: “x”/],
  ['uint256[] amounts', 'amount (USD)\n5', /“USD” is not a number or a unit/],
  ['uint256[] amounts', 'amount (ETH)\n1,500', /ambiguous/],
  ['uint256[] amounts', 'amount', /is not a number/],
])('a first cell that may be a value is never left out, nor a unit ignored: %s %j', (type, text, problem) => {
  expect(read(type, text)).toEqual(refused(problem))
})

test('an enum’s member is a value, whatever it is called', () => {
  const [param] = parseParams('uint8[] kinds')
  expect(read({ ...param, enumNames: ['Share', 'Amount'] }, 'Amount\nShare')).toEqual(['1', '0'])
})
