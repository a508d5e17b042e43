import { encodeAbiParameters, pad, stringToHex } from 'viem'
import { expect, test } from 'vitest'
import { parseSignatures } from '../serialization/signature'
import { readReturnData } from './returnData'

const read = (types, data) =>
  readReturnData(parseSignatures([`function f() returns (${types})`]).functions[0].outputs, data)
const text = encodeAbiParameters([{ type: 'string' }], ['hello'])

test('no data is not zero', () => {
  expect(read('uint256', '0x')).toEqual({ status: 'empty' })
})

test('a bytes32 name is read as text, and says so', () => {
  expect(read('string', stringToHex('MKR', { size: 32 }))).toEqual({
    status: 'values',
    values: ['MKR'],
    note: 'Returned as bytes32, not string; shown as text.',
  })
  expect(read('string', text)).toEqual({ status: 'values', values: ['hello'] })
})

test('a string read as a number is flagged', () => {
  expect(read('uint256', text).note).toContain('64 bytes more than the ABI describes')
})

test.each([
  ['uint256, uint256', pad('0x01')],
  ['bool', pad('0x02')],
  ['uint8', pad('0x0100')],
  ['string', pad('0x01')],
])('bytes that do not fit (%s) stay raw', (types, data) => {
  expect(read(types, data).status).toBe('raw')
})
