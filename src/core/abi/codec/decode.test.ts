import fc from 'fast-check'
import { encodeAbiParameters, pad, toHex, encodePacked as viemPacked } from 'viem'
import { expect, test } from 'vitest'
import { anyParam, anyTypedValue } from '../../../../tests/support/abiArbitraries'
import { functionEntry } from '../entries'
import { emptyAbi } from '../mergeAbis'
import { serializeAbi } from '../serialization/serializeAbi'
import { parseFunction, parseParams, parseSignatures } from '../serialization/signature'
import { DecodeError, decodeCall, decodeParams } from './decode'
import { encodeCall, encodePacked, encodeParams } from './encode'

const A = `0x${'1'.repeat(40)}`
const words = (...values) => `0x${values.map((value) => pad(toHex(BigInt(value))).slice(2)).join('')}`
const decode = (types, data) => decodeParams(parseParams(types), data)

test.each([
  ['uint8', words(256), /not a valid uint8/],
  ['int8', words(128), /not a valid int8/],
  ['bool', words(2), /not a valid bool/],
  ['address', words(2n ** 160n), /not a valid address/],
  ['bytes4', words(1), /not a valid bytes4/],
  ['uint256', '0x', /The data is empty, but these types need at least 32 bytes/],
  ['uint256', '0x123', /not whole bytes/],
  ['string', words(2n ** 255n), /An offset at byte 0 points past the end/],
  ['uint256[]', words(32, 2n ** 40n), /A length at byte 32 points past the end/],
  ['uint256[1000000000]', words(1), /need at least 32,000,000,000 bytes/],
  [
    'uint256[][]',
    words(32, 1000, ...Array(1000).fill(32_000), 1000, ...Array(1000).fill(0)),
    /same bytes over and over/,
  ],
])('refuses bad data for %s', (types, data, message) => {
  expect(() => decode(types, data)).toThrow(message)
})

test('text keeps its byte-order mark, invalid UTF-8 keeps its bytes, and trailing data is allowed', () => {
  expect(decode('string', `${words(32, 4)}efbbbf41`)).toEqual(['\ufeffA'])
  expect(decode('string', `${words(32, 1)}ff`)).toEqual([{ invalidUtf8: '0xff' }])
  expect(decode('bool', words(0, 9))).toEqual([false])
})

test('a call is matched by selector and by fit', () => {
  const abi = parseSignatures(['transfer(address,uint256)'])
  const data = encodeCall(abi.functions[0], [A, 5n])
  expect(decodeCall([emptyAbi, abi], data)).toEqual({ fn: abi.functions[0], values: [A, 5n] })
  expect(decodeCall([abi], data.slice(0, -2))).toBeUndefined()
})

test("TRON's trcToken keeps its name in the selector", () => {
  expect(encodeCall(parseFunction('f(trcToken)'), [1n])).toBe(`0xbb636a67${words(1).slice(2)}`)
})

test('a value that does not fit is never encoded', () => {
  const bad = {
    uint8: 256n,
    int8: -129n,
    address: '0x11',
    bytes2: '0x11',
    bool: 1n,
    'uint8[2]': [1n],
    string: '\ud800',
  }
  for (const [type, value] of Object.entries(bad)) {
    expect(() => encodeParams(parseParams(type), [value]), type).toThrow(/does not fit|takes 2 values/)
  }
})

test('packed encoding agrees with viem', () => {
  const types = ['address', 'int16', 'bool', 'string', 'bytes3', 'bytes', 'uint8[]', 'bytes2[2]']
  const values = [A, -2n, true, 'é', '0x010203', '0xff', [1n, 2n], ['0x0102', '0x0304']]
  expect(encodePacked(parseParams(types.join()), values)).toBe(viemPacked(types, values))
  expect(() => encodePacked(parseParams('string[]'), [[]])).toThrow('Solidity has no packed encoding for string[].')
})

test('encoding agrees with viem for any type that it knows', () => {
  const property = fc.property(anyTypedValue, ([param, value]) => {
    const text = serializeAbi({ ...emptyAbi, functions: [functionEntry('f', [param], [], 'view')] })
    const [{ inputs }] = JSON.parse(text)
    fc.pre(
      !/function|invalidUtf8/.test(JSON.stringify([inputs, value], (_, item) => (typeof item === 'bigint' ? 0 : item))),
    )
    expect(encodeParams([param], [value])).toBe(encodeAbiParameters(inputs, [value]))
  })
  fc.assert(property, { seed: 3, numRuns: 500 })
})

test('any data gives values or a DecodeError', () => {
  const anyWords = fc.array(
    fc.oneof(
      fc.nat(8).map((n) => n * 32),
      fc.nat(3),
      fc.bigInt(0n, 2n ** 256n - 1n),
    ),
    { maxLength: 12 },
  )
  const property = fc.property(anyParam, anyWords, (param, values) => {
    try {
      const decoded = decodeParams([param], words(...values))
      expect(decodeParams([param], encodeParams([param], decoded))).toEqual(decoded)
    } catch (error) {
      expect(error).toBeInstanceOf(DecodeError)
    }
  })
  fc.assert(property, { seed: 3, numRuns: 2000 })
})
