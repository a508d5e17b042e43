import { expect, test } from 'vitest'
import { A, B, withToken } from '../../../../tests/support/grammar'
import { parseFunction } from '../../abi/serialization/signature'
import { draftParams } from './formLink'

const context = { ...withToken('USDC'), me: A, names: new Map([['bob.eth', { address: B }]]) }
const link = (params, args, value = '0') =>
  draftParams(parseFunction(`function f(${params}) payable`), { args, value }, context)

test.each([
  ['address, uint256', ['me', ''], [A, '']],
  ['address, uint256', ['', '2.5 USDC'], ['', '2500000']],
  ['address, string, uint8', ['bob.eth', 'me', '2.5'], [B, 'me', '2.5']],
  ['address[]', ['me\nnobody'], [`[${A}, nobody]`]],
  [
    '(address, uint256)[]',
    [
      [
        ['me', ''],
        ['bob.eth', '1 USDC'],
      ],
    ],
    [`[(${A}, ""), (${B}, 1000000)]`],
  ],
  ['(address, string, uint8)', ['(me, "a, b", x)'], [`(${A}, "a, b", x)`]],
  ['address', ['me, bob.eth'], [`${A}, ${B}`]],
  ['address[], uint256', ['[me', '1..5'], ['[me', '1..5']],
])('a link to f(%s) holding %j resolves what it can, and keeps the rest', (params, args, expected) => {
  expect(JSON.parse(link(params, args).args)).toEqual(expected)
})

test('the payable value is exact, or as typed', () => {
  expect(['0', '1 gwei', '1 USDC'].map((text) => link('', [], text).value)).toEqual([undefined, '1000000000', '1 USDC'])
})
