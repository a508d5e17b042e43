import { concat, encodeErrorResult, pad, parseAbi } from 'viem'
import { expect, test } from 'vitest'
import { parseSignatures } from '../serialization/signature'
import { decodeRevert, describeRevert } from './revert'

const errors = ['error Error(string)', 'error Panic(uint256)', 'error Short(uint256 needed, bool)'] as const
const encode = (errorName, ...args) => encodeErrorResult({ abi: parseAbi(errors), errorName, args })
const own = parseSignatures([errors[2]])

test.each([
  ['0x', 'no reason given'],
  [encode('Error', 'Not yours'), 'Not yours'],
  [encode('Error', ''), 'an empty reason string'],
  [encode('Panic', 0n), 'panic 0x00, a generic compiler panic'],
  [encode('Panic', 0x11n), 'panic 0x11, arithmetic overflow or underflow'],
  [encode('Panic', 0x99n), 'panic 0x99, an unknown code'],
  [encode('Short', 2n ** 200n, false), `Short(needed: ${2n ** 200n}, false)`],
  [encode('Short', 1n, true).slice(0, 74), `an unknown error with selector ${encode('Short', 1n, true).slice(0, 10)}`],
  [concat(['0x08c379a0', pad('0xff')]), 'an unknown error with selector 0x08c379a0'],
  ['0xbeef', 'unknown data 0xbeef'],
])('revert %# is put in words', (data, words) => {
  expect(describeRevert(decodeRevert(data, [own]))).toBe(words)
})

test('a reason cannot reverse the text around it', () => {
  const words = describeRevert(decodeRevert(encode('Error', 'ok\u202eliaf'), []))
  expect(words).not.toContain('\u202e')
  expect(words).toMatch(/^ok.*202e.*liaf$/i)
})
