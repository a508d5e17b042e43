import { parseEther } from 'viem'
import { afterAll, beforeEach, expect, test } from 'vitest'
import { differences, digest } from '@/core/evm/effects/digest'
import { allFrames } from '@/core/evm/frames'
import { traceTransaction } from '@/core/evm/mined/traceTransaction'
import { previewCalls } from '@/core/evm/preview/previewCalls'
import { alice, bob, keys } from '../../support/chain'
import { cases } from './cases'
import { networkAt, startWorld } from './fullWorld'
import { callTo } from './world'

const world = await startWorld()
const { client } = world.chain
const { proxy } = world
afterAll(() => world.stop())
beforeEach(() => proxy.clearFaults())

const send = ({ from, to, data, value }, rest = {}) =>
  client.sendTransaction({ account: from, to, data, value, gas: 2_000_000n, ...rest })
const mine = async (call, rest) =>
  (await client.waitForTransactionReceipt({ hash: await send(call, rest) })).transactionHash
const look = (hash) => traceTransaction(networkAt(proxy.url), hash)
const withoutTracer = () => Object.assign(proxy.faults, { allow: (method) => method.startsWith('eth_') })
const withoutState = () => Object.assign(withoutTracer(), { stateFrom: 1e9 })
const outline = ({ root, storage }) => ({
  frames: allFrames(root).map(({ kind, sender, storageAddress, runs, value, gas, gasUsed, output }) => ({
    kind,
    sender,
    storageAddress,
    runs,
    value,
    gas,
    gasUsed,
    output,
  })),
  storage: storage.map(({ address, slot, before, after }) => address + slot + before + after).sort(),
})

test.each([
  'a swap to ether',
  'a drained vault',
  'a deposit before its approval',
  'a Safe paying ether',
  'a call to an account',
  'a deployed proxy',
])('%s looks the same from the tracer, a replay and its preview', async (name) => {
  const call = cases[name][0](world)
  const previewed = digest((await previewCalls(networkAt(proxy.url), [call])).calls[0].trace)
  const hash = await mine(call)
  const traced = await look(hash)
  withoutTracer()
  const replayed = await look(hash)
  withoutState()
  const bare = await look(hash)

  expect([traced, replayed, bare].map(({ source }) => source.kind)).toEqual(['tracer', 'replay', 'receipt'])
  expect(outline(replayed.trace)).toEqual(outline(traced.trace))
  for (const { trace } of [traced, replayed, bare]) expect(differences(previewed, digest(trace))).toEqual([])
})

test('a replay runs the earlier transactions of the block first', async () => {
  await client.setAutomine(false)
  await send(callTo(world.gold, 'approve', [world.bank.address, 9n]))
  const hash = await send(callTo(world.bank, 'deposit', [9n]))
  expect(await look(hash)).toEqual({ state: 'pending' })
  await client.mine({ blocks: 1 })
  await client.setAutomine(true)
  withoutTracer()
  expect(await look(hash)).toMatchObject({
    source: { kind: 'replay', skipped: 0 },
    trace: { root: { calls: [{ target: world.gold.address }] } },
  })
})

test('a replay that needs a skipped transaction is not shown', async () => {
  await client.setAutomine(false)
  for (let count = 0; count < 13; count++) await send(callTo(world.gold, 'transfer', [bob, 1n]), { gas: 100_000n })
  const hash = await send(callTo(world.gold, 'transfer', [alice, 13n], { from: bob }), { maxPriorityFeePerGas: 1n })
  await client.mine({ blocks: 1 })
  await client.setAutomine(true)
  withoutTracer()
  const { source, trace } = await look(hash)
  expect(source).toEqual({
    kind: 'receipt',
    reason: 'A replay ended differently from the receipt, so it is not shown.',
  })
  expect(trace.root.error).toBeUndefined()
})

test('a replay applies authorizations and access lists', async () => {
  const { account } = keys[2]
  const authorization = await client.signAuthorization({ account, contractAddress: world.target.address })
  const accessList = [{ address: account.address, storageKeys: [`0x${'00'.repeat(32)}`] }]
  const call = { ...callTo(world.target, 'store', [4n]), from: keys[0].account, to: account.address }
  const hash = await mine(call, { authorizationList: [authorization], accessList })
  const traced = await look(hash)
  withoutTracer()
  const replayed = await look(hash)
  expect(replayed.trace.root.codeAddress).toBe(world.target.address)
  expect(outline(replayed.trace)).toEqual(outline(traced.trace))
})

test('a swap whose price moved differs from its preview in tokens', async () => {
  const call = cases['a swap'][0](world)
  const previewed = digest((await previewCalls(networkAt(proxy.url), [call])).calls[0].trace)
  await mine(call)
  expect(differences(previewed, digest((await look(await mine(call))).trace))).toEqual(['tokens'])
  expect(differences('2:unknown', previewed)).toBeUndefined()
})

test('the fee is what the sender paid, and an unknown hash is unknown', async () => {
  const before = await client.getBalance({ address: alice })
  const { fee } = await look(await mine({ from: alice, to: bob, value: parseEther('1') }))
  expect(before - (await client.getBalance({ address: alice }))).toBe(fee + parseEther('1'))
  expect(await look(`0x${'12'.repeat(32)}`)).toEqual({ state: 'unknown' })
})

test('a receipt without a status is a success only by its events or the node’s tracer', async () => {
  const worked = await mine(callTo(world.gold, 'transfer', [bob, 1n]))
  const failed = await mine(callTo(world.gold, 'transfer', [bob, 2n ** 200n]))
  proxy.faults.intercept = async ({ method }, forward) =>
    method === 'eth_getTransactionReceipt' && { result: { ...(await forward()).result, status: undefined } }

  expect(await look(failed)).toMatchObject({ source: { kind: 'tracer' }, trace: { root: { error: 'reverted' } } })
  withoutTracer()
  expect(await look(failed)).toEqual({ state: 'unverified', block: await client.getBlockNumber() })
  const { state, trace } = await look(worked)
  expect([state, trace.root.error]).toEqual(['mined', undefined])
})
