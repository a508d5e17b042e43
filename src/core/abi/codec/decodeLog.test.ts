import { concat, keccak256, pad, toEventSelector, toHex } from 'viem'
import { expect, test } from 'vitest'
import { parseSignatures } from '../serialization/signature'
import { decodeLog } from './decodeLog'

const abi = (...events) => parseSignatures(events.map((event) => `event ${event}`))
const word = (value) => pad(toHex(value))
const ONE = '0x0000000000000000000000000000000000000001'
const TWO = '0x0000000000000000000000000000000000000002'
const TRANSFER = toEventSelector('Transfer(address,address,uint256)')
const erc20 = abi('Transfer(address indexed from, address indexed to, uint256 value)')
const erc721 = abi('Transfer(address indexed from, address indexed to, uint256 indexed tokenId)')

test('tells the Transfer of ERC-20 from that of ERC-721', () => {
  const fungible = { topics: [TRANSFER, word(1), word(2)], data: word(7) }
  const unique = { topics: [TRANSFER, word(1), word(2), word(7)], data: '0x' }
  expect(decodeLog([erc721, erc20], fungible)).toMatchObject({ event: erc20.events[0], values: [ONE, TWO, 7n] })
  expect(decodeLog([erc20, erc721], unique)).toMatchObject({ event: erc721.events[0], values: [ONE, TWO, 7n] })
  expect(decodeLog([erc20], unique)).toBeUndefined()
})

test('keeps declared order, and marks what is only a hash', () => {
  const own = abi('Mixed(uint8[2] a, string indexed b, bool c, (uint8 x) indexed d, int8 indexed e)')
  const hash = keccak256('0x01')
  const log = { topics: [own.events[0].topic, hash, hash, `0x${'f'.repeat(64)}`], data: concat([1, 2, 1].map(word)) }
  expect(decodeLog([own], log)).toMatchObject({
    values: [[1n, 2n], hash, true, hash, -1n],
    hashed: [false, true, false, true, false],
    guessed: false,
  })
})

test('leaves a log whose words do not fit', () => {
  expect(decodeLog([erc20], { topics: [TRANSFER, word(2n ** 200n), word(2)], data: word(7) })).toBeUndefined()
  expect(decodeLog([erc20], { topics: [TRANSFER, word(1), word(2)], data: '0x07' })).toBeUndefined()
  expect(decodeLog([erc20], { topics: [], data: '0x' })).toBeUndefined()
})

test("guesses an anonymous event only from the emitter's ABI, and only when one alone fits exactly", () => {
  const note = 'Note(address indexed who, uint256 amount) anonymous'
  const log = { topics: [word(1)], data: word(7) }
  expect(decodeLog([abi(note)], log)).toMatchObject({ values: [ONE, 7n], guessed: true })
  expect(decodeLog([erc20, abi(note)], log)).toBeUndefined()
  expect(decodeLog([abi(note)], { ...log, data: concat([word(7), word(7)]) })).toBeUndefined()
  expect(decodeLog([abi(note, 'Twin(uint256 indexed id, uint256 count) anonymous')], log)).toBeUndefined()
})
