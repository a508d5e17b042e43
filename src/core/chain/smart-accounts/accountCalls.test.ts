import {
  concat,
  encodeAbiParameters,
  encodeFunctionData,
  encodePacked,
  getAddress,
  pad,
  parseAbiItem,
  parseAbiParameters,
  size,
} from 'viem'
import { expect, test } from 'vitest'
import { accountCalls, decodeMultiSend } from './accountCalls'

const to = getAddress(pad('0xb2', { size: 20 }))
const call = { to, value: 5n, data: '0xa9059cbb' }
const free = { ...call, value: 0n }
const encoded = (signature, ...args) => encodeFunctionData({ abi: [parseAbiItem(`function ${signature}`)], args })
const mode = (start) => pad(start, { dir: 'right' })
const single = encodePacked(['address', 'uint256', 'bytes'], [to, 5n, call.data])
const batch = encodeAbiParameters(parseAbiParameters('(address to, uint256 value, bytes data)[]'), [[call, free]])
const packed = (operation, { value, data }) =>
  encodePacked(['uint8', 'address', 'uint256', 'uint256', 'bytes'], [operation, to, value, BigInt(size(data)), data])
const multiSend = (...parts) => encoded('multiSend(bytes)', concat(parts))

test.each([
  ['one call', encoded('execute(address,uint256,bytes)', to, 5n, call.data), [call]],
  ['a list of calls', encoded('executeBatch((address to,uint256 value,bytes data)[])', [call, free]), [call, free]],
  ['lists without values', encoded('executeBatch(address[],bytes[])', [to], [call.data]), [free]],
  ['an empty list of values', encoded('executeBatch(address[],uint256[],bytes[])', [to], [], [call.data]), [free]],
  ['ERC-7579’s single mode', encoded('execute(bytes32,bytes)', mode('0x00'), single), [call]],
  ['ERC-7821’s batch mode', encoded('execute(bytes32,bytes)', mode('0x01'), batch), [call, free]],
  [
    'a call after executeUserOp',
    concat(['0x8dd7712f', encoded('execute(bytes32,bytes)', mode('0x00'), single)]),
    [call],
  ],
  [
    'a Safe module’s MultiSend',
    encoded('executeUserOp(address,uint256,bytes,uint8)', to, 0n, multiSend(packed(0, call), packed(1, free)), 1),
    [call, { ...free, isDelegateCall: true }],
  ],
])('an account’s calldata is read: %s', (_, data, calls) => {
  expect(accountCalls(data)).toMatchObject(calls)
})

test.each([
  ['a mode that hides failures', encoded('execute(bytes32,bytes)', mode('0x0101'), batch)],
  ['a delegatecall mode', encoded('execute(bytes32,bytes)', mode('0xff'), single)],
  ['an unknown function', encoded('run(address,bytes)', to, call.data)],
  ['data that is cut short', encoded('execute(address,uint256,bytes)', to, 5n, call.data).slice(0, 100)],
])('nothing is made of %s', (_, data) => {
  expect(accountCalls(data)).toBeUndefined()
})

test('a MultiSend whose lengths do not add up is not read', () => {
  expect(decodeMultiSend(multiSend(packed(0, call).slice(0, -2)))).toBeUndefined()
  expect(decodeMultiSend(multiSend(packed(0, call), '0x00'))).toBeUndefined()
})
