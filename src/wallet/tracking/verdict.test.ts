import { concat, pad } from 'viem'
import { expect, test } from 'vitest'
import { judge, reportsInnerFailure } from './verdict'

const [me, contract, relayer] = ['0x01', '0x02', '0x03'].map((byte) => pad(byte, { size: 20 }))
const call = { chainId: 1, from: me, to: contract, data: '0xa9059cbb', value: 5n }
const same = { from: me, to: contract, input: call.data, value: '0x5' }
const wrapped = { from: relayer, to: relayer, input: concat(['0x12345678', contract, call.data]), value: '0x0' }
const succeeded = { status: '0x1', logs: [] }
const userOperation = (success) => ({
  status: '0x1',
  logs: [
    {
      address: relayer,
      topics: ['0x49628fd1471006c1482da88028e9ce4dbb080b815c9b0344d39e5a8e6ec1419f', pad('0x09'), pad(me)],
      data: concat([pad('0x00'), pad(success)]),
    },
  ],
})

test.each([
  ['that very call', same, succeeded, 'confirmed'],
  ['a failed receipt', same, { status: '0x0', logs: [] }, 'reverted'],
  ['a receipt with no status', same, { logs: [] }, 'unverified'],
  ['an empty transaction to oneself', { from: me, to: me, input: '0x', value: '0x0' }, succeeded, 'cancelled'],
  ['other data', { ...same, input: '0xa9059cbc' }, succeeded, 'replaced'],
  ['another target', { ...same, to: relayer }, succeeded, 'replaced'],
  ['another value', { ...same, value: '0x6' }, succeeded, expect.not.stringMatching('confirmed')],
  ['another sender', { ...same, from: relayer }, succeeded, 'unverified'],
  ['a relayed call', wrapped, succeeded, 'unverified'],
  ['a failed operation in a successful bundle', wrapped, userOperation('0x00'), 'reverted'],
  ['a successful operation, which may have swallowed a failure', wrapped, userOperation('0x01'), 'unverified'],
])('the verdict on %s', (_, tx, receipt, state) => {
  expect(judge(call, tx, receipt).state).toEqual(state)
})

test('a bundle reports an inner failure only when an operation failed', () => {
  expect(['0x00', '0x01'].map((success) => reportsInnerFailure(userOperation(success).logs))).toEqual([true, false])
})
