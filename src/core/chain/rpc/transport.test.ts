import { zeroHash } from 'viem'
import { afterAll, beforeEach, expect, test, vi } from 'vitest'
import { alice, bob, startChain } from '../../../../tests/support/chain'
import { startProxy } from '../../../../tests/support/proxy'
import { RpcError } from './rpcError'
import { createTransport } from './transport'

const chain = await startChain()
await chain.client.mine({ blocks: 20 })
const first = await startProxy({ target: chain.url })
const second = await startProxy({ target: chain.url })
afterAll(() => Promise.all([first.stop(), second.stop(), chain.stop()]))
beforeEach(() => {
  for (const proxy of [first, second]) {
    proxy.clearFaults()
    proxy.reset()
  }
})

const over = (proxies, options = {}) =>
  createTransport({ urls: proxies.map(({ url }) => url), chainId: 31337, ...options })
const methods = (proxy) => proxy.requests.map(({ method }) => method).sort()
const count = (proxy, method) => methods(proxy).filter((name) => name === method).length
const hostOf = (proxy) => new URL(proxy.url).host
const on = (method, reply) => (request) => (request.method === method ? reply : undefined)
const balance = (rpc, block = 'latest') => rpc.request('eth_getBalance', [`0x${'1'.repeat(40)}`, block])
const REVERTING = [{ data: '0x63deadbeef6000526004601cfd' }, 'latest']

test('checks the chain once, beside the first requests, which go out together', async () => {
  first.faults.latencyMs = 300
  const rpc = over([first])
  expect(await Promise.all([balance(rpc), balance(rpc), balance(rpc)])).toEqual(['0x0', '0x0', '0x0'])
  expect(first.roundTrips()).toBe(1)
  await balance(rpc)
  expect(first.roundTrips()).toBe(2)
  expect(count(first, 'eth_chainId')).toBe(1)
})

test('never returns an answer from another chain, not even a revert', async () => {
  first.faults.intercept = async ({ method }) => {
    if (method !== 'eth_chainId') return undefined
    await new Promise((resolve) => setTimeout(resolve, 100))
    return { result: '0x1' }
  }
  const rpc = over([first])
  const message = `${hostOf(first)} serves chain 1, not chain 31337.`
  await expect(balance(rpc)).rejects.toMatchObject({ kind: 'wrongChain', message })
  await expect(rpc.request('eth_call', REVERTING)).rejects.toMatchObject({ kind: 'wrongChain' })
  await expect(rpc.request('eth_sendRawTransaction', ['0x00'])).rejects.toMatchObject({ kind: 'wrongChain' })
  expect(count(first, 'eth_sendRawTransaction')).toBe(0)
  expect(rpc.health.get()).toEqual({ state: 'down', host: hostOf(first), cause: message })
  expect(await balance(over([first, second]))).toBe('0x0')
})

test('a revert is final', async () => {
  await expect(over([first, second]).request('eth_call', REVERTING)).rejects.toMatchObject({
    kind: 'revert',
    revertData: '0xdeadbeef',
  })
  expect([count(first, 'eth_call'), second.requests.length]).toEqual([1, 0])
})

test.each([{ drop: true }, { status: 429, body: '' }])('a send that meets %o is not repeated', async (reply) => {
  first.faults.intercept = on('eth_sendTransaction', reply)
  await expect(over([first, second]).request('eth_sendTransaction', [{ from: alice, to: bob }])).rejects.toThrow(
    RpcError,
  )
  expect([count(first, 'eth_sendTransaction'), second.requests.length]).toEqual([1, 0])
})

test.each([
  ['down', { down: true }],
  ['pruned', { stateFrom: 10 }],
  ['lagging', { lagBlocks: 19 }],
  ['without the method', { allow: (method) => method === 'eth_chainId' }],
  ['asking for a key', { intercept: () => ({ status: 401, body: 'no' }) }],
  ['a web page', { intercept: () => ({ status: 200, body: '<html></html>' }) }],
])('moves on from an endpoint that is %s, and stays away', async (_, faults) => {
  Object.assign(first.faults, faults)
  const rpc = over([first, second])
  expect(await balance(rpc, '0x5')).toBe('0x0')
  expect(rpc.health.get()).toEqual({ state: 'ok', host: hostOf(second) })
  await balance(rpc, '0x5')
  expect(count(second, 'eth_getBalance')).toBe(2)
  expect(count(first, 'eth_getBalance')).toBeLessThanOrEqual(1)
})

test('reports what a working endpoint said rather than that another is down', async () => {
  first.faults.down = true
  second.faults.stateFrom = 10
  await expect(balance(over([first, second]), '0x1')).rejects.toMatchObject({ kind: 'pruned' })
})

test('backs off on a rate limit, and shows it meanwhile', async () => {
  const rpc = over([first])
  await balance(rpc)
  const states = []
  rpc.health.subscribe(() => states.push(rpc.health.get().state))
  const replies = [{ status: 429, body: 'Too Many Requests' }]
  first.faults.intercept = () => replies.pop()
  expect(await balance(rpc)).toBe('0x0')
  expect(states).toEqual(['rateLimited', 'ok'])
})

test('reports a long Retry-After, and keeps to it', async () => {
  first.faults.intercept = on('eth_getBalance', { status: 429, body: 'slow down', headers: { 'retry-after': '300' } })
  const rpc = over([first])
  await expect(balance(rpc)).rejects.toMatchObject({ kind: 'rateLimit' })
  await expect(balance(rpc)).rejects.toThrow(/asks for a pause of \d+ seconds/)
  expect(count(first, 'eth_getBalance')).toBe(1)
})

test('rides out dropped connections, reports an outage and recovers', async () => {
  const rpc = over([first])
  await balance(rpc)
  first.faults.dropEvery = 2
  expect([await balance(rpc), await balance(rpc)]).toEqual(['0x0', '0x0'])
  first.faults.down = true
  await expect(balance(rpc)).rejects.toMatchObject({ kind: 'unreachable' })
  expect(rpc.health.get().state).toBe('down')
  first.clearFaults()
  await balance(rpc)
  expect(rpc.health.get().state).toBe('ok')
})

test('tells a hung endpoint from a slow request', async () => {
  const rpc = over([first], { timeouts: { requestMs: 1500, silenceMs: 100, probeMs: 1000 } })
  first.faults.intercept = on('eth_getBalance', new Promise(() => {}))
  await expect(balance(rpc)).rejects.toMatchObject({ kind: 'timeout' })
  first.faults.intercept = () => new Promise(() => {})
  await expect(
    over([first], { timeouts: { requestMs: 30_000, silenceMs: 100, probeMs: 2100 } }).request('eth_gasPrice'),
  ).rejects.toMatchObject({ kind: 'unreachable' })
})

test('shows a head that has fallen back, or is old, as behind', async ({ onTestFinished }) => {
  vi.useFakeTimers({ toFake: ['Date'] })
  onTestFinished(() => vi.useRealTimers())
  const rpc = over([first])
  await rpc.request('eth_blockNumber')
  first.faults.lagBlocks = 10
  await rpc.request('eth_blockNumber')
  expect(rpc.health.get().state).toBe('ok')
  vi.setSystemTime(Date.now() + 3000)
  await rpc.request('eth_blockNumber')
  expect(rpc.health.get()).toMatchObject({ state: 'behind', cause: expect.stringContaining('10 blocks behind') })
  first.clearFaults()
  await rpc.request('eth_blockNumber')
  expect(rpc.health.get().state).toBe('ok')

  first.faults.intercept = on('eth_getBlockByNumber', {
    result: { hash: zeroHash, parentHash: zeroHash, number: '0x14', timestamp: '0x1' },
  })
  const strict = over([first, second], { maxHeadAge: 120 })
  await strict.request('eth_getBlockByNumber', ['latest', false])
  expect(strict.health.get().state).toBe('behind')
  await strict.request('eth_getBlockByNumber', ['latest', false])
  expect(strict.health.get()).toEqual({ state: 'ok', host: hostOf(second) })
})

test('a batch has an outcome per item, whatever size the node takes', async () => {
  const rpc = over([first])
  const requests = [{ method: 'eth_blockNumber' }, { method: 'eth_call', params: REVERTING }, { method: 'eth_chainId' }]
  expect(await rpc.batch(requests)).toMatchObject(['0x14', { kind: 'revert', revertData: '0xdeadbeef' }, '0x7a69'])
  first.faults.batchCap = 2
  expect(await rpc.batch(requests)).toMatchObject(['0x14', { kind: 'revert', revertData: '0xdeadbeef' }, '0x7a69'])
})

test('keeps the key out of messages', async () => {
  const key = 'k3y0123456789abcdef'
  first.faults.intercept = () => ({
    status: 401,
    error: { code: -32000, message: `bad key ${key} at ${first.url}/v3/${key}` },
  })
  const rpc = createTransport({ urls: [`${first.url}/v3/${key}`], chainId: 31337 })
  await expect(balance(rpc)).rejects.toThrow(`The RPC refused access: bad key … at ${hostOf(first)}`)
})

test("rejects with the signal's reason", async () => {
  first.faults.intercept = () => new Promise(() => {})
  const controller = new AbortController()
  const pending = over([first]).request('eth_blockNumber', [], { signal: controller.signal })
  controller.abort('enough')
  await expect(pending).rejects.toBe('enough')
})
