import { Interface } from 'ethers'
import fc from 'fast-check'
import { parseAbiItem } from 'viem'
import { expect, test } from 'vitest'
import { anyTypedValue } from '../../../../tests/support/abiArbitraries'
import { encodeCall } from '../../abi/codec/encode'
import { decodeStored } from '../../abi/codec/storedFunction'
import { functionEntry } from '../../abi/entries'
import { readSafeFile } from './readSafeFile'
import { writeSafeFile } from './writeSafeFile'

const to = '0x49d4450977E2c95362C13D3a31a09311E0Ea26A6'
const network = { chainId: 1, name: 'Ethereum' }

async function readTransaction(transaction) {
  const file = { chainId: '1', transactions: [{ to, value: '0', data: null, ...transaction }] }
  const [{ calls, problems, warnings }] = await readSafeFile(new Blob([JSON.stringify(file)]), network)
  return { data: calls[0]?.call.data, problem: problems[0], warnings: warnings.slice(1) }
}

const methodOf = (type) => parseAbiItem(`function f(${type} x)`)
const read = (type, x) => readTransaction({ contractMethod: methodOf(type), contractInputsValues: { x } })
/** Safe's app encodes with ethers. */
const encoded = (method, value) => new Interface([{ ...method, type: 'function' }]).encodeFunctionData('f', [value])

test.each([
  ['uint256', ' 007 ', 7],
  ['uint256', '"0xFF"', 255],
  ['int8', '-0x10', -16],
  ['bool', ' FALSE ', false],
  ['bool', '1', true],
  ['bool', true, true],
  ['address', to.slice(2).toLowerCase(), to],
  ['bytes2', '0xABcd', '0xabcd'],
  ['string', ' hex"ff" ', ' hex"ff" '],
  ['string', 'hex"ff"', 'hex"ff"'],
  ['uint256[]', '[]', []],
  ['uint256[]', `[1, '2', "3", 9007199254740993,]`, [1, 2, 3, 9007199254740993n]],
  ['bool[2]', '["false", 0]', [false, false]],
  ['address[]', `["${to}", ${to}]`, [to, to]],
  ['uint8[][]', '[[1, 2], []]', [[1, 2], []]],
  ['string[][]', '[["a, b", " "]]', [['a, b', ' ']]],
  ['(uint256 a, bool b)', '{"b": "true", "a": 1e3}', [1000, true]],
  ['(bool[] a, string b)[]', '[[[false, 0, 1], "x"]]', [[[false, false, true], 'x']]],
])('a %s written %j is what Safe encodes', async (type, text, value) => {
  expect(await read(type, text)).toEqual({ data: encoded(methodOf(type), value), problem: undefined, warnings: [] })
})

const FAILS = 'and would make the call with no data'

test.each([
  ['uint256', '1e18', '“x”: Safe reads “1e18” as hex, which is 7704.'],
  ['int256[][]', '[[1],[-1e3]]', '“x”, item 2, item 1: Safe reads “-1e3” as hex, which is -483.'],
  ['uint256', '0b11', 'as hex, which is 2833.'],
  ['uint256', '0o17', 'Safe reads “0o17” as 15.'],
  ['uint256', "1'000", 'Safe drops the quote marks'],
  ...['1 ether', 'max', '1_000', '1,000', '1.0', '10**18', ''].map((text) => ['uint256', text, FAILS]),
  ['bool', 'yes', FAILS],
  ['bool', false, '“x” must be text in quotes.'],
  ...[` ${to}`, 'me', 'vitalik.eth', 'address(0)'].map((text) => ['address', text, FAILS]),
  ...['', '0x12 34', 'keccak256("A")', '0x123'].map((text) => ['bytes', text, FAILS]),
  ['bytes32', '0x12', FAILS],
  ['bytes32', 'ab'.repeat(32), FAILS],
  ['string', '\ud800', 'half of a character'],
  ['uint256[]', '[1 000]', 'reads “1 000” as “1000”.'],
  ['uint256[]', '["1,500"]', 'cuts a list at every comma'],
  ['uint256[]', '[1,000]', 'Safe reads “1,000” as two items.'],
  ['uint256[]', '1,2', 'Write a list as [1,2].'],
  ['uint256[]', '[ ]', FAILS],
  ['uint256[2]', '[1]', FAILS],
  ['bool[]', '[true,,true]', 'has an empty item'],
  ['bool[]', '[[false]]', 'One value is needed here'],
  ['string[]', '[a, b]', FAILS],
  ['string[]', '[1]', FAILS],
  ['(uint8 a, bool b)', '[1, "false"]', '“x”, b: Inside a tuple, Safe reads “false” as true.'],
  ['(bool[] a)[]', '[[["0"]]]', 'Inside a tuple, Safe reads “0” as true.'],
  ['(uint8 a, bool b)', '{"a": 1}', '“b” is missing.'],
  ['(uint8 a, bool b)', '(1, true)', FAILS],
  ['(uint256 a)', '[1000000000000000000]', FAILS],
  ['(uint256 a)', '["1e18"]', FAILS],
  ['(uint256 a)', '[" "]', 'Safe reads “ ” as 0.'],
  ['uint256[]', [1e18], 'must have its numbers in quotes'],
  ['function', `${to}12345678`, 'Safe cannot encode the type “function”'],
])('a %s written %j is refused, saying what Safe makes of it', async (type, text, problem) => {
  expect(await read(type, text)).toEqual({ data: undefined, problem: expect.stringContaining(problem), warnings: [] })
})

test('a list that is not in quotes is imported, with a warning', async () => {
  expect(await read('address[]', [to, to])).toEqual({
    data: encoded(methodOf('address[]'), [to, to]),
    problem: undefined,
    warnings: [expect.stringContaining('“x” is a JSON list, not text.')],
  })
})

test('a tuple that is accepted has the bytes that ethers makes of its JSON', async () => {
  const texts = ['', ' ', '0', '1', ' 1', '+1', '-1', '-0x1', '0x', '0x01', '0X01', '0b1', '1e1', 'true', 'false', to]
  let accepted = 0
  for (const type of ['bool', 'int16', 'uint8', 'address', 'bytes', 'bytes1', 'string']) {
    for (const item of [...texts, 0, 1, -1, 1.5, 2 ** 53, true, false, null, [], {}]) {
      const { data } = await read(`(${type} a)`, JSON.stringify([item]))
      if (!data) continue
      accepted++
      expect(data, `${type} ${item}`).toBe(encoded(methodOf(`(${type} a)`), [item]))
    }
  }
  expect(accepted).toBeGreaterThan(40)
})

test('whatever is exported with values gives the same bytes from the values alone', async () => {
  let described = 0
  const property = fc.asyncProperty(anyTypedValue, async ([param, value]) => {
    const fn = functionEntry('f', [param], [], 'nonpayable')
    const data = encodeCall(fn, [value])
    const [written] = JSON.parse(
      writeSafeFile(1, [{ to, value: '0', data, decoded: { fn, values: [value] } }]),
    ).transactions
    expect(await readTransaction(written)).toEqual({ data, problem: undefined, warnings: [] })
    if (!written.contractMethod) return
    described++
    expect((await readTransaction({ ...written, data: null })).data).toBe(data)
    if (!/^(tuple|string\[)/.test(written.contractMethod.inputs[0].type)) return
    expect(encoded(written.contractMethod, JSON.parse(written.contractInputsValues.x))).toBe(data)
  })
  await fc.assert(property, { seed: 1, numRuns: 200 })
  expect(described).toBeGreaterThan(100)
})

test('a string that is not UTF-8 is exported as data alone, since Safe would take its spelling for text', () => {
  const data = encodeCall(functionEntry('f', [{ name: 'x', type: { kind: 'string' } }], [], 'nonpayable'), [
    { invalidUtf8: '0xff' },
  ])
  const decoded = decodeStored(JSON.stringify([methodOf('string')]), data)
  expect(JSON.parse(writeSafeFile(1, [{ to, value: '0', data, decoded }])).transactions).toEqual([
    { to, value: '0', data, contractMethod: null, contractInputsValues: null },
  ])
})
