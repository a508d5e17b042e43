import { readFileSync } from 'node:fs'
import { pad, stringToHex } from 'viem'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { alice, contracts, startChain } from '../../../../tests/support/chain'
import { toWord } from '../word'
import { entryPlace, itemPlace, memberPlace, namespaceSlot } from './locate'
import { parseSlot } from './parseSlot'
import { parseStorageType } from './parseStorageType'
import { readLayout } from './readLayout'
import { readValue } from './readValue'

const SOURCE = 'tests/contracts/Stored.sol'
const { Stored } = contracts(SOURCE)
const [, declarations] = /from here([\s\S]*)\/\/ to here/.exec(readFileSync(SOURCE, 'utf8'))
const at = (slot, type) => ({ slot, offset: 0, type })
const compiled = at(0n, { kind: 'struct', members: readLayout(Stored.storageLayout) })
const typed = at(0n, parseStorageType(declarations))

function follow(place, steps) {
  return steps.reduce((here, step) => {
    if (here.type.kind === 'mapping') return entryPlace(here, step)
    if (here.type.kind === 'array') return itemPlace(here, BigInt(step))
    const member = here.type.members.find(({ name }) => name === step)
    return memberPlace(here, member)
  }, place)
}

let chain
let stored
const readSlot = async (slot) => BigInt(await chain.client.getStorageAt({ ...stored, slot: toWord(slot) }))
const read = (root, ...steps) => readValue(follow(root, steps), readSlot)

beforeAll(async () => {
  chain = await startChain()
  stored = await chain.deploy(Stored)
  await stored.write('touch')
})
afterAll(() => chain.stop())

describe.each([
  ['solc’s layout', compiled],
  ['typed declarations', typed],
])('a deployed contract, by %s', (_, root) => {
  test.each([
    [['small'], 201n],
    [['negative'], -5n],
    [['flag'], true],
    [['owner'], alice],
    [['tag'], '0xdeadbeef'],
    [['stage'], 2n],
    [['lowest'], -(2n ** 255n)],
    [['empty'], ''],
    [['short'], 'thirty-one bytes fit in a slot.'],
    [['exact'], 'thirty-two bytes need their own.'],
    [['long'], 'A long string runs over several slots, and may split an é or a 🚀 between two of them.'],
    [['blob'], '0x00ff00'],
    [['packed', 9], 10n],
    [['packed', 10], 11n],
    [['afterArray'], 9n],
    [['deltas', 3], -4n],
    [['deltas', 6], -7n],
    [['members', 1], alice],
    [['rows', 1, 2], 6n],
    [['main', 'delegate'], alice],
    [['main', 'frozen'], true],
    [['history', 1, 'balance'], 300n],
    [['history', 1, 'scores', 16], 19n],
    [['pair', 1, 'note'], 'noted'],
    [['balances', alice], 10n ** 21n + 1n],
    [['byName', 'zoë', 'balance'], 500n],
    [['byName', '', 'scores', 0], 6n],
    [['seen', '0xc0ffee'], true],
    [['nested', -300n, '0x01020304', true], 77n],
    [['root', 'children', 0, 'byId', 8n, 'weight'], 42n],
  ])('%s', async (steps, value) => {
    expect(await read(root, ...steps)).toEqual({ type: expect.anything(), value })
  })
})

test('typed declarations get the slots, offsets and sizes that solc gives them', () => {
  const places = ({ type }) => type.members.map(({ name, slot, offset, type }) => [name, slot, offset, type.size])
  expect(places(typed)).toEqual(places(compiled).slice(0, -4))
})

test('contracts, functions and user-defined types', async () => {
  expect((await read(compiled, 'self')).value).toBe(stored.address)
  expect((await read(compiled, 'callback')).value).toBe(`${stored.address.toLowerCase()}a55526db`)
  expect(await read(compiled, 'price')).toMatchObject({
    value: '0xfffffffffffffffe',
    note: expect.stringContaining('Raw bytes'),
  })
  expect((await read(compiled, 'byPrice', 12n)).value).toBe(13n)
})

test('ERC-7201 namespaces, the standard’s example and OpenZeppelin’s', async () => {
  const struct = parseStorageType('struct Main { uint128 x; uint128 y; mapping(address => uint256) credit; }')
  const main = at(namespaceSlot('example.main'), struct)
  expect((await read(main, 'y')).value).toBe(22n)
  expect((await read(main, 'credit', alice)).value).toBe(33n)
  const { slot } = parseSlot('/// @custom:storage-location erc7201:openzeppelin.storage.Initializable')
  expect((await read(at(slot, parseStorageType('uint64')))).value).toBe(7n)
})

test('bytes past the limit are cut, never inside a character, and say so', async () => {
  const data = stringToHex('€'.repeat(3000))
  await stored.write('setHuge', [data])
  const note = 'Only the first 8 kB of 9,000 bytes were read.'
  expect(await read(compiled, 'huge')).toMatchObject({ value: data.slice(0, 2 + 8192 * 2), note })
  const asText = at(follow(compiled, ['huge']).slot, parseStorageType('string'))
  expect(await read(asText)).toMatchObject({ value: '€'.repeat(2730), note })
})

test.each([
  ['bool', 2n, '0x02', 'These bytes are not a valid bool.'],
  ['string', 3n, pad('0x03'), 'This slot does not hold a valid string.'],
  ['string', 64n, pad('0x40'), 'This slot does not hold a valid string.'],
  ['string', 0x1202n, pad('0x1202'), 'This slot does not hold a valid string.'],
  ['bytes', 2n ** 200n + 1n, toWord(2n ** 200n + 1n), 'This slot does not hold a valid bytes.'],
])('a %s holding %s stays raw', async (type, word, value, note) => {
  expect(await readValue(at(0n, parseStorageType(type)), async () => word)).toMatchObject({ value, note })
})

test.each([
  [' 12 ', { slot: 12n }],
  ['0x0A', { slot: 10n }],
  [
    'keccak256("eip1967.proxy.implementation") - 1',
    { slot: 0x360894a13ba1a3210667c828492db98dca3e2076cc3735a920a3ca505d382bbcn },
  ],
  ['keccak256("PROXIABLE")', { slot: 0xc5f16f0fcc639fa48a6947836d9850f504798523bf8c9a3a87d5876cf622bcf7n }],
  [String(2n ** 256n), { problem: 'The last slot is 2^256 - 1.' }],
  ['example.main', { problem: 'For an ERC-7201 namespace, write erc7201:example.main.' }],
  ['-1', { problem: '“-1” is not a slot. Give a whole number, keccak256("name") or erc7201:namespace.' }],
])('the slot %s', (text, parsed) => expect(parseSlot(text)).toEqual(parsed))

test.each([
  ['IERC20 token;', '“IERC20” is not known. Define a struct or enum first, and write a contract as address'],
  ['struct A { A[2] a; }', '“A” cannot contain itself'],
  ['struct A { uint a;', 'expected a type but the text ends'],
  ['struct A { uint a; } mapping(A => uint)', 'struct A cannot be a mapping’s key'],
  ['mapping(address, uint)', 'expected “=>” but found “,”'],
  ['uint[0]', '“0” is not an array length'],
  ['uint a uint b', 'expected “;” but found “uint”'],
  ['uint constant A = 1;', 'nothing here takes up storage'],
  [`uint${'[]'.repeat(40)}`, 'types may nest 32 deep at most'],
])('the type %s is refused', (text, message) => expect(() => parseStorageType(text)).toThrow(message))

test('a layout that is empty, foreign or damaged', () => {
  const layout = (type, offset = 0) => ({ storage: [{ label: 'x', slot: '0', offset, type: 't' }], types: { t: type } })
  const uint = { encoding: 'inplace', label: 'uint256', numberOfBytes: '32' }
  expect(readLayout({ storage: [], types: null })).toEqual([])
  expect(() => readLayout({ storage_layout: { x: { slot: 0 } } })).toThrow('it is not in the form that solc writes')
  expect(() => readLayout({ ...layout(uint), types: {} })).toThrow('the type “t” is not described')
  expect(() => readLayout(layout(uint, 1))).toThrow('“x” runs past the end of its slot')
  expect(() => readLayout(layout({ ...uint, numberOfBytes: '0' }))).toThrow('is not one that Solidity has')
  expect(() => readLayout(layout({ ...uint, encoding: 'dynamic_array', base: 't' }))).toThrow('more than 200 deep')
})
