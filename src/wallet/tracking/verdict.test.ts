import { concat, encodeFunctionData, getAddress, pad, parseAbi, toEventSelector } from 'viem'
import { entryPoint06Abi, entryPoint06Address } from 'viem/account-abstraction'
import { expect, test, vi } from 'vitest'
import { multiSendCall } from '@/core/chain/safe/libraries'
import { safeArtifacts, safeExecutionArgs } from '../../../tests/support/safe'
import { judge } from './verdict'

vi.mock('./tracedCalls', () => ({ tracedCalls: async () => undefined }))

const [me, contract, relayer] = ['0x01', '0x02', '0x03'].map((byte) => getAddress(pad(byte, { size: 20 })))
const call = { to: contract, data: '0xa9059cbb', value: '5' }
const entry = { kind: 'call', chainId: 1, from: me, ...call }
const batch = { kind: 'batch', chainId: 1, from: me, batch: { id: 'a', calls: [call, call] } }
const same = { from: me, to: contract, input: call.data, value: '0x5' }
const receipt = (status, logs = []) => ({ status, logs, blockNumber: '0x1' })
const succeeded = receipt('0x1')

const abi = parseAbi(['function executeBatch((address, uint256, bytes)[])'])
const execute = (...values) => encodeFunctionData({ abi, args: [values.map((value) => [contract, value, call.data])] })
const selfCall = (...values) => ({ from: me, to: me, input: execute(...values), value: '0x0' })

function bundle(sender, to = entryPoint06Address) {
  const args = [[[sender, 4n, '0x', execute(5n), 0n, 0n, 0n, 0n, 0n, '0x', '0x']], relayer]
  return {
    from: relayer,
    to,
    input: encodeFunctionData({ abi: entryPoint06Abi, functionName: 'handleOps', args }),
    value: '0x0',
  }
}

const operation = (success, { address = entryPoint06Address, nonce = '0x04' } = {}) =>
  receipt('0x1', [
    {
      address,
      topics: ['0x49628fd1471006c1482da88028e9ce4dbb080b815c9b0344d39e5a8e6ec1419f', pad('0x09'), pad(me)],
      data: concat([pad(nonce), pad(success)]),
    },
  ])

const outcomeOf = async (subject, tx, mined, code = '0xef0100') =>
  (await judge({ rpc: { request: async () => code } }, subject, { tx, receipt: mined })).outcome

test.each([
  ['that very call', same, succeeded, 'confirmed'],
  ['a failed receipt', same, receipt('0x0'), 'reverted'],
  ['a receipt with no status', same, receipt(), 'unverified'],
  ['an empty transaction to oneself', { from: me, to: me, input: '0x', value: '0x0' }, succeeded, 'unrelated'],
  ['other data', { ...same, input: '0xa9059cbc' }, succeeded, 'unrelated'],
  ['another target', { ...same, to: relayer }, succeeded, 'unrelated'],
  ['another value', { ...same, value: '0x6' }, succeeded, 'unrelated'],
  ['another sender', { ...same, from: relayer }, succeeded, 'unverified'],
  ['a stranger’s failure', { ...same, from: relayer }, receipt('0x0'), 'unrelated'],
  ['a successful operation', bundle(me), operation('0x01'), 'confirmed'],
  ['a failed operation in a successful bundle', bundle(me), operation('0x00'), 'reverted'],
  ['a bundle that reverted', bundle(me), receipt('0x0'), 'retriable'],
  ['the event of another operation', bundle(me), operation('0x01', { nonce: '0x05' }), 'unverified'],
  ['another account’s operation', bundle(relayer), succeeded, 'unverified'],
  ['an imitation of the EntryPoint', bundle(me, relayer), operation('0x01', { address: relayer }), 'unverified'],
])('without a trace, the verdict on %s', async (_, tx, mined, outcome) => {
  expect(await outcomeOf(entry, tx, mined)).toBe(outcome)
})

test.each([
  ['both calls', selfCall(5n, 5n), succeeded, 'confirmed'],
  ['both calls and one that pays the fee', selfCall(5n, 5n, 1n), succeeded, 'confirmed'],
  ['one of two equal calls', selfCall(5n), succeeded, 'unverified'],
  ['other values', selfCall(0n, 0n), succeeded, 'unrelated'],
  ['a failed receipt', selfCall(5n, 5n), receipt('0x0'), 'reverted'],
])('without a trace, the verdict on a batch with %s', async (_, tx, mined, outcome) => {
  expect(await outcomeOf(batch, tx, mined)).toBe(outcome)
})

test('a batch sent to an account without code is not Confirmed', async () => {
  expect(await outcomeOf(batch, selfCall(5n, 5n), succeeded, '0x')).toBe('unverified')
})

test.each([
  ['Safe’s own MultiSend', safeArtifacts.multiSend.deployedBytecode, 'confirmed'],
  ['other code', '0x00', 'unverified'],
])('without a trace, the verdict on a Safe’s batch through %s', async (_, code, outcome) => {
  const made = { ...call, value: 5n }
  const args = safeExecutionArgs(relayer, multiSendCall(relayer, [made, made]))
  const input = encodeFunctionData({ abi: safeArtifacts.singleton.abi, functionName: 'execTransaction', args })
  const topics = [toEventSelector('ExecutionSuccess(bytes32,uint256)'), pad('0x09')]
  const mined = receipt('0x1', [{ address: me, topics, data: pad('0x00') }])
  expect(await outcomeOf(batch, { from: relayer, to: me, input, value: '0x0' }, mined, code)).toBe(outcome)
})
