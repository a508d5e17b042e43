import { numberToHex } from 'viem'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { toRpcCall } from '@/core/chain/call'
import { gainsAndLosses } from '@/core/evm/effects/gainsAndLosses'
import { hazards } from '@/core/evm/effects/hazards'
import { intrinsicGas } from '@/core/evm/engine/gas'
import { fromCallTracer, fromStateDiff } from '@/core/evm/mined/nodeTracer'
import { previewCalls } from '@/core/evm/preview/previewCalls'
import { cases } from './cases'
import { isPlain, networkAt, startWorld } from './fullWorld'

/** anvil words halts in its own way, and leaves out a failed creation's address and the logs that a revert took back. */
function comparable(frame, undone = false) {
  const { kind, caller, target, value, gas, gasUsed, input, output, error } = frame
  const failed = undone || Boolean(error)
  return {
    ...{ kind, caller, value, gas, gasUsed, input, output },
    target: error && kind.startsWith('create') ? undefined : target,
    ending: error === undefined ? 'ok' : error === 'reverted' ? error : 'halted',
    logs: failed ? [] : frame.logs,
    calls: frame.calls.map((call) => comparable(call, failed)),
  }
}

const sorted = (changes) =>
  changes.map(({ address, slot, before, after }) => [address, slot, before, after].join()).sort()

async function expectSameAsAnvil(world, rules, [makeCall, ...expected]) {
  const call = makeCall(world)
  const { block, calls } = await previewCalls(networkAt(world.proxy.url), [call])
  const [{ trace, check }] = calls
  const onAnvil = (tracer, tracerConfig) =>
    world.chain.client.request({
      method: 'debug_traceCall',
      params: [
        { ...toRpcCall(call), gas: numberToHex(trace.root.gas) },
        numberToHex(block.number),
        { tracer, tracerConfig },
      ],
    })

  expect(check).toBe('agrees')
  // anvil gives the first frame's gas after the intrinsic cost, where geth gives the transaction's limit.
  const root = { ...trace.root, gas: trace.root.gas - intrinsicGas(call, rules) }
  expect(comparable(root)).toEqual(comparable(fromCallTracer(await onAnvil('callTracer', { withLog: true }))))
  expect(sorted(trace.storage)).toEqual(sorted(fromStateDiff(await onAnvil('prestateTracer', { diffMode: true }))))
  // These tokens are honest, so their balances must bear their events out.
  expect(gainsAndLosses(trace)).toMatchObject({ discrepancies: [], unread: [] })
  expect(hazards(trace).map(({ kind }) => kind)).toEqual(expected)
}

describe.each([
  ['Osaka, by plain methods only', { hardfork: 'osaka', allow: isPlain }],
  ['the OP Stack’s rules', { hardfork: 'prague', flags: ['--optimism'] }],
  ['Cancun', { hardfork: 'cancun', flags: ['--hardfork', 'cancun'], hasDelegation: false }],
])('under %s', (_, { hardfork, allow, ...options }) => {
  let world
  beforeAll(async () => {
    world = await startWorld(options)
    world.proxy.faults.allow = allow
  })
  afterAll(() => world.stop())

  const runnable = Object.entries(cases).filter(([name]) => options.hasDelegation !== false || !/delegated/.test(name))
  test.each(runnable)('%s runs as on anvil, with the right warnings', (_, testCase) =>
    expectSameAsAnvil(world, { hardfork }, testCase),
  )
})
