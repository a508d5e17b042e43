import { concat, getContractAddress, numberToHex, pad, parseEther, zeroAddress, zeroHash } from 'viem'
import { afterAll, beforeEach, describe, expect, test } from 'vitest'
import { approvals } from '@/evm/analysis/approvals'
import { balanceChanges } from '@/evm/analysis/balanceChanges'
import { possibleWrappers } from '@/evm/analysis/transfers'
import { foreignPrecompileCalls, warnings } from '@/evm/analysis/warnings'
import { failureOrigin } from '@/evm/frames'
import { previewCalls } from '@/evm/preview/previewCalls'
import { alice, bob, carol, dave } from '../support/chain'
import { cases } from './cases'
import { isPlain, networkAt, startWorld } from './fullWorld'
import { callTo, fixtures } from './world'

const world = await startWorld()
const { chain, proxy, bench, gold } = world
await bench.write('link', [30n])
afterAll(() => world.stop())
beforeEach(() => {
  proxy.clearFaults()
  proxy.reset()
})

const ether = parseEther('1')
const word = (value) => numberToHex(BigInt(value), { size: 32 })
const callOf = (name) => cases[name][0](world)
const preview = async (call, options) => (await previewCalls(networkAt(proxy.url), [call], options)).calls[0]
const traceOf = async (name) => (await preview(callOf(name))).trace
const gains = ({ root }, wrappers) =>
  Object.fromEntries(
    balanceChanges(root, wrappers).map(({ holder, changes }) => [
      holder,
      changes.map(({ asset, amount }) => [...Object.values(asset), amount]),
    ]),
  )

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

describe('frames', () => {
  test.each([
    ['an interface call with value', 'lab', 'target'],
    ['a callcode', 'lab', 'lab'],
    ['a delegatecall with value', undefined, 'lab'],
  ])('%s has its own sender and storage', async (name, sender, storage) => {
    const { root, storage: changes } = await traceOf(name)
    const expected = { sender: sender ? world[sender].address : alice, storageAddress: world[storage].address }
    expect(root.calls[0]).toMatchObject({ ...expected, codeAddress: world.target.address })
    expect(changes[1]).toMatchObject({ address: expected.storageAddress, after: word(expected.sender) })
  })

  test('a proxy reads its target from a slot before it delegates', async () => {
    const { root } = await traceOf('an owner overwritten without an event')
    expect(root.reads).toEqual([{ slot: word(1), value: word(world.box.address), position: 0 }])
  })

  test('a delegated account runs its delegate’s code', async () => {
    const { root } = await traceOf('a delegated account calling itself')
    expect(root).toMatchObject({ target: dave, storageAddress: dave, codeAddress: bench.address })
  })

  test('a revert is traced to the frame that began it', async () => {
    const { root } = await traceOf('a deposit before its approval')
    expect(failureOrigin(root)).toMatchObject({ target: gold.address, sender: world.bank.address })
  })

  test('hashed slots are retraced to their keys', async () => {
    const { storage } = await traceOf('nested mappings and an array')
    expect(storage.map(({ path }) => path)).toEqual([
      { base: '0x1', steps: [{ key: word(alice) }, { key: word(42) }, { offset: 1n }] },
      undefined,
      { base: '0x2', steps: ['data'] },
    ])
  })
})

describe('gains and losses', () => {
  test('a drained vault loses what the drainer did not put in', async () => {
    expect(gains(await traceOf('a drained vault'))).toEqual({
      [alice]: [['native', 2n * ether]],
      [world.vault.address]: [['native', -2n * ether]],
    })
  })

  test('a delegatecall moves no value of its own', async () => {
    expect(gains(await traceOf('a delegatecall with value'))).toEqual({
      [alice]: [['native', -ether]],
      [world.lab.address]: [['native', ether]],
    })
  })

  test('reverted frames do not count', async () => {
    expect(gains(await traceOf('effects taken back by a revert'))).toEqual({
      [alice]: [['native', -ether]],
      [bench.address]: [['native', ether]],
    })
  })

  test('a router that unwraps WETH ends with nothing', async () => {
    const trace = await traceOf('a swap to ether')
    expect(possibleWrappers(trace.root)).toEqual([world.weth.address])
    const changes = gains(trace, [world.weth.address])
    const [, out] = await world.router.read('getAmountsOut', [ether, [world.tokenA.address, world.weth.address]])
    expect(changes[alice]).toEqual([
      ['erc20', world.tokenA.address, -ether],
      ['native', out],
    ])
    expect(changes[world.router.address]).toBeUndefined()
  })

  test('NFTs are counted by id', async () => {
    const { art, cards, collector } = world
    expect(gains(await traceOf('an NFT transfer'))).toEqual({
      [alice]: [['erc721', art.address, 1n, -1n]],
      [bob]: [['erc721', art.address, 1n, 1n]],
    })
    expect(gains(await traceOf('a batch of ERC-1155 tokens'))).toEqual({
      [collector.address]: [
        ['erc1155', cards.address, 1n, 10n],
        ['erc1155', cards.address, 2n, 20n],
      ],
    })
  })

  test('the log that EIP-7708 adds for a native transfer is not a token', async () => {
    const trace = await traceOf('a Safe paying a token')
    const [transfer] = trace.root.calls[0].calls[0].logs
    transfer.address = '0xffffFFFfFFffffffffffffffFfFFFfffFFFfFFfE'
    expect(gains(trace)).toEqual({})
  })

  test('approvals are granted or revoked', async () => {
    const allowed = async (amount) => approvals((await preview(callTo(gold, 'approve', [bob, amount]))).trace.root)
    expect(await allowed(5n)).toMatchObject([
      { token: gold.address, owner: alice, spender: bob, allowance: { kind: 'amount', amount: 5n } },
    ])
    expect(await allowed(0n)).toMatchObject([{ allowance: { kind: 'revoked' } }])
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
      [undefined, 'unchecked'],
      [undefined, 'unchecked'],
      ['reverted', 'unchecked'],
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
    expect(warnings(trace)).toEqual([])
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
