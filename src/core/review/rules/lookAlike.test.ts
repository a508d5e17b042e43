import { encodeFunctionData, erc20Abi, parseAbi } from 'viem'
import { expect, test } from 'vitest'
import { alice, bob, carol } from '../../../../tests/support/chain'
import { lookAlike } from '../../../../tests/support/signing'
import { hexAddressFormat } from '../../abi/addressFormat'
import { PERMIT2 } from '../../abi/typedData/permits'
import { addressesInCall } from '../../chain/addressesInCall'
import { lookAlikeWarnings } from './lookAlike'

test('addresses are found in a call and in a call within it, and no shifted word passes for one', () => {
  const inner = encodeFunctionData({ abi: erc20Abi, functionName: 'transfer', args: [carol, 10n ** 18n] })
  const abi = parseAbi(['function run(uint256, address, address, bytes)'])
  const data = encodeFunctionData({ abi, args: [0n, bob, PERMIT2, inner] }).toLowerCase()
  expect(addressesInCall({ to: alice, data })).toEqual([
    alice,
    ...[bob, PERMIT2, carol].map((each) => each.toLowerCase()),
  ])
})

test('only a different, unlabelled address with the same ends is warned of', () => {
  const warnings = (address, label?) =>
    lookAlikeWarnings({ network: { addressFormat: hexAddressFormat }, labelOf: () => label }, [address], [alice, bob])
  expect(warnings(lookAlike(bob))).toMatchObject([{ kind: 'lookAlike', data: { original: bob } }])
  expect([warnings(bob.toLowerCase()), warnings(carol), warnings(lookAlike(bob), 'Mine')]).toEqual([[], [], []])
})

test('a string’s length and its first letters are no address', () => {
  const data = encodeFunctionData({ abi: parseAbi(['function mint(string)']), args: ['https://example.com/9.json'] })
  expect(addressesInCall({ data })).toEqual([])
})
