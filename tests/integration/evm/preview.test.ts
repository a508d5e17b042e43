import { concat, getContractAddress, pad, zeroAddress, zeroHash } from 'viem'
import { describe, expect, test } from 'vitest'
import { hexAddressFormat } from '@/core/abi/addressFormat'
import { foreignPrecompileCalls, hazards } from '@/core/evm/effects/hazards'
import { previewCalls } from '@/core/evm/preview/previewCalls'
import { carol, startChain } from '../../support/chain'
import { reviewCall } from '../../support/review'
import { isPlain, networkAt } from './fullWorld'
import { bench, callOf, chain, ether, gold, preview, proxy, word, world } from './previewing'
import { callTo, fixtures } from './world'

describe('round trips for a swap', () => {
  async function roundTrips(network) {
    proxy.reset()
    expect((await previewCalls(network, [callOf('a swap')])).calls[0].check).toBe('agrees')
    return proxy.roundTrips()
  }

  test.each([
    ['with an access list', undefined, 5],
    ['with plain methods only', isPlain, 10],
  ])('%s, then on a repeat, then in the next block', async (_, allow, most) => {
    Object.assign(proxy.faults, { allow, latencyMs: 100 })
    const network = networkAt(proxy.url)
    expect(await roundTrips(network)).toBeLessThanOrEqual(most)
    expect(await roundTrips(network)).toBe(1)
    await chain.client.mine({ blocks: 1 })
    expect(await roundTrips(network)).toBeLessThanOrEqual(3)
  })
})

describe('several calls', () => {
  test('each sees what the ones before did, and a failure changes nothing', async () => {
    const deposit = callTo(world.bank, 'deposit', [5n])
    const { calls } = await previewCalls(networkAt(proxy.url), [
      deposit,
      callTo(gold, 'approve', [world.bank.address, 5n]),
      deposit,
      deposit,
    ])
    expect(calls.map(({ trace, check }) => [trace.root.error, check])).toEqual([
      ['reverted', 'agrees'],
      [undefined, 'agrees'],
      [undefined, 'agrees'],
      ['reverted', 'agrees'],
    ])
  })

  test('a deployed contract can be called next', async () => {
    const address = getContractAddress({ from: carol, nonce: 0n })
    const deployment = { chainId: 31337, from: carol, data: fixtures.Workbench.bytecode, value: 0n }
    const { calls } = await previewCalls(networkAt(proxy.url), [deployment, callTo({ ...bench, address }, 'stored')])
    expect(calls[0].trace.root.target).toBe(address)
    expect(calls[1].trace.root.output).toBe(word(7))
  })
})

describe('truthfulness', () => {
  const answering =
    (wanted, reply) =>
    ({ method }) =>
      method === wanted ? reply : undefined

  test('when the node disagrees, only its outcome is left', async () => {
    proxy.faults.intercept = answering('eth_call', {
      error: { code: 3, message: 'execution reverted', data: '0x1234' },
    })
    expect(await preview(callOf('a swap'))).toMatchObject({
      check: 'differs',
      trace: { extent: 'outcome', root: { error: 'reverted', output: '0x1234', calls: [], logs: [] } },
    })
  })

  test('Send is not told that a preview found nothing when the node disagrees with it', async () => {
    proxy.faults.intercept = answering('eth_call', { result: word(5) })
    const { warnings } = await reviewCall(
      { ...networkAt(proxy.url), addressFormat: hexAddressFormat },
      callOf('a swap'),
    )
    expect(warnings).toMatchObject([{ kind: 'unchecked', data: { noPreview: 'failed' } }])
  })

  test('a node that hides the base fee from calls, as geth does, still agrees', async () => {
    proxy.faults.intercept = answering('eth_call', { result: concat([zeroHash, zeroHash]) })
    expect((await preview(callTo(bench, 'fees'))).check).toBe('agrees')
  })

  test('a chain with no base fee is previewed', async () => {
    proxy.faults.intercept = async ({ method }, forward) =>
      method === 'eth_getBlockByNumber'
        ? { result: { ...(await forward()).result, baseFeePerGas: undefined, mixHash: undefined } }
        : undefined
    expect((await preview(callOf('a swap'))).check).toBe('agrees')
  })

  test('a failing eth_call leaves the preview unchecked', async () => {
    proxy.faults.allow = isPlain
    proxy.faults.intercept = answering('eth_call', { error: { code: -32603, message: 'backend exploded' } })
    expect((await preview(callOf('a swap'))).check).toBe('unchecked')
  })

  test('state that cannot be fetched is an error, never zero', async () => {
    proxy.faults.allow = isPlain
    proxy.faults.intercept = answering('eth_getStorageAt', { result: null })
    await expect(preview(callOf('a swap'))).rejects.toThrow('The node gave no usable answer')
    proxy.faults.intercept = answering('eth_getStorageAt', { error: { code: -32000, message: 'missing trie node' } })
    await expect(preview(callOf('a swap'))).rejects.toMatchObject({ name: 'RpcError', kind: 'pruned' })
  })

  test('a value beyond the sender’s balance fails as on the node', async () => {
    const { trace, check } = await preview(
      callTo(bench, 'deposit', [], { from: pad('0xabc123', { size: 20 }), value: ether }),
    )
    expect([trace.root.error, check]).toEqual(['insufficient balance', 'agrees'])
  })

  test('state changed without a new block is fetched again', async () => {
    const network = networkAt(proxy.url)
    const call = callTo(world.target, 'number', [], { from: undefined })
    await previewCalls(network, [call])
    await chain.client.setStorageAt({ address: world.target.address, index: 0, value: word(99) })
    const [{ trace, check }] = (await previewCalls(network, [call])).calls
    expect([trace.root.sender, trace.root.output, check]).toEqual([zeroAddress, word(99), 'agrees'])
  })

  test('a past block is previewed on its own state', async () => {
    const { blockNumber } = await world.box.write('set', [8n])
    expect((await preview(callTo(world.box, 'value'), { block: blockNumber - 1n })).trace.root.output).toBe(zeroHash)
  })

  test('a call to a reserved address is taken for a precompile, not a mistake', async () => {
    const { trace } = await preview(callTo(bench, 'forward', [pad('0xfd', { size: 20 }), 0n, 50_000n, '0x1234']))
    expect(hazards(trace)).toEqual([])
    expect(foreignPrecompileCalls(trace.root)).toHaveLength(1)
  })

  test.each([3, 0])('a node that takes batches of %i serves a preview', async (batchCap) => {
    proxy.faults.batchCap = batchCap
    expect((await preview(callOf('a swap'))).check).toBe('agrees')
  })

  test('a chain of dependent slots is followed, whatever was guessed', async () => {
    proxy.faults.allow = isPlain
    expect((await preview(callTo(bench, 'walk'))).trace.root.output).toBe(word(30))
  })
})

describe('bounds', () => {
  test('a run can be cancelled in the middle of a loop', async () => {
    proxy.faults.allow = (method) => isPlain(method) && method !== 'eth_call'
    await expect(preview(callTo(bench, 'idle'), { signal: AbortSignal.timeout(300) })).rejects.toMatchObject({
      name: 'TimeoutError',
    })
  })

  test('a call that the chain has gas for, and a preview has not, is not said to fail', async ({ onTestFinished }) => {
    const roomy = await startChain({ flags: ['--gas-limit', '100000000', '--hardfork', 'prague'] })
    onTestFinished(() => roomy.stop())
    const call = callTo(await roomy.deploy(fixtures.Workbench), 'expand', [4_500_000n])
    await expect(previewCalls(networkAt(roomy.url), [call])).rejects.toThrow(
      'The call needs more than 30,000,000 gas, the most that a preview has.',
    )
  })

  test('requests are bounded', async () => {
    proxy.faults.allow = isPlain
    proxy.faults.intercept = ({ method }) => (method === 'eth_getStorageAt' ? { result: zeroHash } : undefined)
    await expect(preview(callTo(bench, 'sum', [5000n]))).rejects.toThrow(
      'The call needs more than 2,000 requests to the node.',
    )
  })

  test('the size of a trace is bounded', async () => {
    proxy.faults.allow = (method) => isPlain(method) && method !== 'eth_call'
    await expect(preview(callTo(bench, 'flood'))).rejects.toThrow('The call passes more than 16 MB of data')
  })
})
