import { expect, test } from 'vitest'
import { visibleText } from '../../lib/visibleText'
import { mergeAbis } from '../mergeAbis'
import { parseParams, parseSignatures } from '../serialization/signature'
import { isTokenAmount } from '../units'
import { formatAmount, formatValue } from './formatValue'

test('amounts keep every digit', () => {
  expect(formatAmount(1234500000000000000001n, 18)).toBe('1,234.500000000000000001')
  expect([formatAmount(-5n, 2), formatAmount(0n, 6), formatAmount(1000n, 0)]).toEqual(['-0.05', '0', '1,000'])
})

test('hidden characters are shown', () => {
  expect(visibleText('a\u202eb\u200b\u3164\u00a0\0 é🚀\n')).toBe('a⟨U+202E⟩b⟨U+200B⟩⟨U+3164⟩⟨U+00A0⟩⟨U+0000⟩ é🚀\n')
  expect(formatValue(parseParams('string[]')[0].type, ['a\u202e', ''])).toBe('["a\\u202e", ""]')
})

test.each([
  ['balanceOf', 'uint256', true],
  ['transfer', 'uint256', true],
  ['withdraw', 'uint256 wad', true],
  ['permit', 'uint256 _value', true],
  ['airdrop', 'uint256[] amounts', true],
  ['permit', 'uint256 deadline', false],
  ['nonces', 'uint256', false],
  ['decimals', 'uint8', false],
  ['balanceOf', 'uint256 id', false],
  ['transferFrom', 'uint256 tokenId', false],
  ['deposit', 'uint256 assets', false],
  ['swap', 'uint256 amount0Out', false],
])('%s(%s) counts the token: %s', (entry, param, expected) => {
  expect(isTokenAmount(entry, parseParams(param)[0])).toBe(expected)
})

test('in a merge the first wins, and both kinds of Transfer stay', () => {
  const merged = mergeAbis([
    parseSignatures(['function a() view', 'event Transfer(address indexed, address indexed, uint256)']),
    parseSignatures(['a()', 'event Transfer(address indexed, address indexed, uint256 indexed)']),
  ])
  expect(merged.functions.map((fn) => fn.mutability)).toEqual(['view'])
  expect(merged.events).toHaveLength(2)
})
