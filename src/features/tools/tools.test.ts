import { createRequire } from 'node:module'
import { Interface, solidityPacked } from 'ethers'
import { describe, expect, test } from 'vitest'
import { decodePacked } from '@/core/abi/codec/decodePacked'
import { abiFromText } from '@/core/abi/serialization/parseAbi'
import { parseParams, parseSignatures } from '@/core/abi/serialization/signature'
import { alice } from '../../../tests/support/chain'
import { decodeAs, recognise } from './explainBytes'
import { interfaceId } from './interfaceId'
import { readShape } from './shape'

const lines = ['function pay(address to, bytes memo)', 'error Short(uint8 by)', 'event Paid(address to)']
const ethers = new Interface(lines)
const abis = [parseSignatures(lines)]
const pay = ethers.encodeFunctionData('pay', [alice, '0xab'])

describe('packed decoding', () => {
  test.each([
    [
      ['int8', 'int256', 'uint24', 'bool', 'address', 'bytes2'],
      [-128n, -1n, 0x800000n, true, alice, '0xff00'],
    ],
    [
      ['uint8', 'string', 'uint8'],
      [1n, 'zoë', 2n],
    ],
    [
      ['bytes', 'uint8'],
      ['0x', 2n],
    ],
    [
      ['int16[]', 'bytes1[2]'],
      [
        [-1n, 5n],
        ['0x01', '0x02'],
      ],
    ],
    [['address[]'], [[]]],
  ])('undoes ethers’ packing of %s', (types, values) => {
    expect(decodePacked(parseParams(types.join()), solidityPacked(types, values))).toEqual(values)
  })

  test.each([
    ['string, bytes', '0x00', 'Packed data does not say where one dynamic value ends and the next begins.'],
    ['uint16', '0x000000', 'The data has 3 bytes, but these types take 2 bytes.'],
    ['uint16, bytes', '0x00', 'The data has 1 byte, but these types take at least 2 bytes.'],
    ['uint8[]', '0x0102', '2 bytes are left for uint8[], whose items take 32 each.'],
    ['(uint8, uint8)', '0x0102', 'Solidity has no packed encoding for (uint8,uint8).'],
    ['bool', '0x02', 'is not a valid bool.'],
  ])('refuses %s from %s', (types, data, message) => {
    expect(() => decodePacked(parseParams(types), data)).toThrow(message)
  })
})

test.each([
  [pay, { title: 'Decodes as a call to pay(address,bytes)', values: [alice, '0xab'], problem: undefined }],
  [`${pay}00`, { problem: 'It has 1 more byte after these values.' }],
  [`${pay.slice(0, -1)}1`, { problem: 'Its offsets or padding are not the standard ones.' }],
  [pay.slice(0, 10), { title: 'The selector of pay(address,bytes)', isGuessed: true }],
  [ethers.getEvent('Paid').topicHash, { title: 'The topic of Paid(address)' }],
  [ethers.encodeErrorResult('Short', [3]), { title: 'Decodes as the error Short(uint8)', values: [3n] }],
  [ethers.encodeErrorResult('Error', ['No']), { title: 'A revert: No' }],
  ['0x12345678', { problem: 'No known ABI has a function with the selector 0x12345678. Give the types.' }],
  [`0x${pay.slice(10)}`, { problem: 'These look like values with no selector. Give the types.' }],
])('recognises %s', (data, explanation) => expect(recognise(abis, data)).toMatchObject(explanation))

test('typed types and signatures', () => {
  const decode = (text, data) => decodeAs(readShape(text).value, 'standard', data)
  expect(decode('function pay(address, bytes)', pay).values).toEqual([alice, '0xab'])
  expect(decode('other(address, bytes)', pay).problem).toMatch(/does not start with this function’s selector/)
  expect(decode('address, bytes', pay).problem).toMatch(/It may start with a selector\.$/)
  expect(readShape('tuple(uint8 a, bool b) pair').value.fn).toBeUndefined()
  expect(readShape('uint7').problem).toBe('This cannot be read: “uint7” is not an ABI type.')
})

test('interface ids are the ones that the standards state', () => {
  const idOf = (name) => {
    const { abi } = createRequire(import.meta.url)(`@openzeppelin/contracts/build/contracts/${name}.json`)
    const own = abiFromText(JSON.stringify(abi)).functions.filter((fn) => fn.name !== 'supportsInterface')
    return interfaceId(own.map(({ selector }) => selector))
  }
  expect(['IERC721', 'IERC1155', 'IERC2981'].map(idOf)).toEqual(['0x80ac58cd', '0xd9b67a26', '0x2a55205a'])
})
