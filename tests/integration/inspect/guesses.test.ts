import { toFunctionSelector } from 'viem'
import { expect, test } from 'vitest'
import { encodeCall } from '@/core/abi/codec/encode'
import { emptyAbi } from '@/core/abi/mergeAbis'
import { abiFromText } from '@/core/abi/serialization/parseAbi'
import { serializeAbi } from '@/core/abi/serialization/serializeAbi'
import { parseFunction } from '@/core/abi/serialization/signature'
import { readDispatcher } from '@/core/chain/inspect/dispatcher'
import { guessFunction } from '@/core/chain/inspect/guessFunction'
import bundled from '../../../contracts-abi/signatures.json'
import { safeArtifacts } from '../../support/safe'
import { uniswap } from '../../support/uniswap'

const source = (...signatures) => ({ label: 'a test', signaturesFor: () => signatures })
const burn = { selector: '0x42966c68', types: 'uint256', seemsReadOnly: false }

test('every bundled signature hashes to its key', () => {
  expect(Object.values(bundled).map((text) => parseFunction(text).selector)).toEqual(Object.keys(bundled))
})

test.each([
  ['a Uniswap V2 pair', uniswap.pair.abi, `0x${uniswap.pair.evm.deployedBytecode.object}`],
  ['a Safe', safeArtifacts.singleton.abi, safeArtifacts.singleton.deployedBytecode],
])('every function of %s is recovered and named, and can be both read and sent', (_, abi, code) => {
  const names = { label: 'the list', signaturesFor: (selector) => [bundled[selector]] }
  const guesses = readDispatcher(code).map((recovered) => guessFunction(recovered, [names]))
  const real = abiFromText(JSON.stringify(abi)).functions
  expect(guesses.map(({ signature }) => signature).sort()).toEqual(real.map(({ signature }) => signature).sort())
  expect(new Set(guesses.map(({ mutability }) => mutability))).toEqual(new Set(['unknown']))
})

test('a name must hash to the selector, and of two that do, the one with the code’s types wins', () => {
  const offered = source('<img src=x>', 'withdraw(uint256)', 'collate_propagate_storage(bytes16)', 'burn(uint256)')
  expect(guessFunction(burn, [offered]).signature).toBe('burn(uint256)')
  expect(guessFunction(burn, [source('withdraw(uint256)')]).signature).toBe('0x42966c68(uint256)')
})

test('a function without a name keeps its selector through a link', () => {
  const [fn] = abiFromText(serializeAbi({ ...emptyAbi, functions: [guessFunction(burn, [])] })).functions
  expect(encodeCall(fn, [5n])).toBe(`${toFunctionSelector('burn(uint256)')}${'5'.padStart(64, '0')}`)
})
