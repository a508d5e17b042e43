import { encodeErrorResult, pad, parseAbi } from 'viem'
import { expect, test } from 'vitest'
import { createNetwork } from '../chain/networks/createNetwork'
import { newFrame } from '../evm/frames'
import { REVERTED } from '../evm/trace'
import { describeOutcome } from './describeOutcome'

const [user, outer, inner] = ['0x01', '0x02', '0x03'].map((byte) => pad(byte, { size: 20, dir: 'right' }))
const shut = encodeErrorResult({ abi: parseAbi(['error Error(string)']), args: ['gate shut'] })
const context = {
  network: createNetwork({ chainId: 31337, rpcUrls: ['http://127.0.0.1:1'] }),
  known: { forAddress: () => [] },
  labelOf: (address) => (address === inner ? 'Gate' : undefined),
}
const reverted = (caller, target, output, calls = []) => ({
  ...newFrame('call', { caller, target, value: 0n, gas: 0n, input: '0x' }),
  ...{ error: REVERTED, output, calls },
})

test.each([
  ['passes it on', shut, 'The failure begins in a call to Gate.'],
  [
    'gives none',
    '0x',
    'The failure begins in a call to Gate. The outer call gives no reason of its own, so it may have failed for another.',
  ],
])('an inner call’s reason, when the outer call %s', (_, output, detail) => {
  const root = reverted(user, outer, output, [reverted(outer, inner, shut)])
  expect(describeOutcome({ root, extent: 'calls' }, true, context)).toMatchObject({
    title: ['Reverted: gate shut.'],
    detail,
  })
})
