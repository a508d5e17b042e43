import 'fake-indexeddb/auto'
import { pad } from 'viem'
import { afterAll, afterEach, describe, expect, test, vi } from 'vitest'
import { createLogCache } from '@/store/logCache'
import { alice, bob, contracts, startChain } from '../../../tests/support/chain'
import { askedRanges, nodeLogs, tickBlocks } from '../../../tests/support/logs'
import { startProxy } from '../../../tests/support/proxy'
import { createNetwork } from '../networks/createNetwork'
import { lengthOf } from './blockRanges'
import { blocksBetween } from './blockSearch'
import { LogFeed } from './logFeed'

const { Ticker } = contracts('tests/contracts/Emitter.sol')
const chain = await startChain()
const proxy = await startProxy({ target: chain.url })
const spare = await startProxy({ target: chain.url })
afterAll(() => Promise.all([proxy.stop(), spare.stop(), chain.stop()]))

const mine = (blocks) => chain.client.mine({ blocks })
const head = async () => Number(await chain.client.getBlockNumber())

// About 300 blocks: 200 transfers in four bursts, with quiet stretches between.
await mine(49)
const ticker = await chain.deploy(Ticker)
const CREATION = 50
for (let burst = 0; burst < 4; burst++) {
  await mine(55)
  await tickBlocks(chain, ticker, [10, 10, 10, 10, 10])
}
const HEAD = await head()
let snapshot = await chain.client.snapshot()

const feeds = []
afterEach(async () => {
  vi.useRealTimers()
  await Promise.all(feeds.splice(0).map((feed) => feed.stop()))
  await chain.client.revert({ id: snapshot })
  snapshot = await chain.client.snapshot()
  for (const each of [proxy, spare]) {
    each.clearFaults()
    each.reset()
  }
})

function open({ address = ticker.address, urls = [proxy.url], store, anyOf = [[]], range, ...overrides } = {}) {
  const network = { ...createNetwork({ chainId: 31337, rpcUrls: urls, blockTime: 12 }), ...overrides }
  const feed = new LogFeed({ network, query: { address, anyOf }, store, onChange() {} })
  if (range) feed.setRange(range)
  feeds.push(feed)
  return feed
}

async function quiet(feed) {
  await vi.waitUntil(() => !feed.state().isReading, { timeout: 30_000, interval: 5 })
  return feed.state()
}

async function polled(feed, times = 1) {
  for (let poll = 0; poll < times; poll++) {
    await feed.poll()
    await quiet(feed)
  }
  return feed.state()
}

const bare = (logs) => logs.map(({ timestamp: _, ...log }) => log)

async function expectComplete(feed) {
  const { logs, covered, gaps } = feed.state()
  expect({ covered, gaps }).toEqual({ covered: [{ from: 0, to: await head() }], gaps: [] })
  expect(bare(logs)).toEqual(await nodeLogs(chain, ticker.address))
}

const refuse = (isRefused, message, status) => (request) => {
  const { fromBlock, toBlock } = request.method === 'eth_getLogs' ? request.params[0] : {}
  const range = { from: Number(fromBlock), to: Number(toBlock) }
  if (!fromBlock || !isRefused(range)) return undefined
  return { error: { code: -32000, message: typeof message === 'string' ? message : message(range) }, status }
}

describe('history', () => {
  const over = (limit) => (range) => lengthOf(range) > limit
  const suggest = ({ from }) => `query exceeds max results 20000, retry with the range ${from}-${from + 39}`

  test.each([
    ['no limits', {}, 2],
    ['a stated range cap', { rangeCap: 10 }, 31],
    ['a suggested range', { intercept: refuse(over(40), suggest) }, 14],
    ['wording never seen before', { intercept: refuse(over(40), 'Computer says no') }, 13],
    ['a cap that is misstated', { intercept: refuse(over(40), 'ranges over 10000 blocks are not supported') }, 13],
    ['a result cap', { resultCap: 25 }, 80],
    ['a result cap that one block exceeds', { resultCap: 5 }, 200],
    ['429s', { rangeCap: 50, rateLimitEvery: 3 }, 20],
    ['dropped connections', { rangeCap: 50, dropEvery: 3 }, 20],
  ])('is complete under %s', async (_, faults, maxRequests) => {
    Object.assign(proxy.faults, faults)
    const feed = open({ range: { from: 0 } })
    expect((await polled(feed, 2)).status).toBe('done')
    await expectComplete(feed)
    expect(askedRanges(proxy).length).toBeLessThanOrEqual(maxRequests + 1)
  })

  test('runs a few ranges at once', async () => {
    Object.assign(proxy.faults, { rangeCap: 10, latencyMs: 60 })
    await polled(open())
    expect(proxy.roundTrips(({ method }) => method === 'eth_getLogs')).toBeLessThan(askedRanges(proxy).length / 2)
  })

  test('unasked, it rests when its request budget is spent, and goes on when told', async () => {
    proxy.faults.rangeCap = 4
    const feed = open({ unavailable: { pastBlocks: 'Not here' } })
    const { status, covered, logs } = await polled(feed)
    expect([status, askedRanges(proxy).length, covered]).toEqual([
      'resting',
      50,
      [{ from: HEAD - 49 * 4 + 1, to: HEAD }],
    ])
    expect(bare(logs)).toEqual(await nodeLogs(chain, ticker.address, { from: covered[0].from }))
    feed.resume()
    await quiet(feed)
    await expectComplete(feed)
  })

  test('unasked, it rests at 1,000 events; asked, it goes back to the creation', async () => {
    await tickBlocks(chain, ticker, [500, 500])
    const feed = open()
    expect(await polled(feed)).toMatchObject({ status: 'resting', covered: [{ from: HEAD + 2 - 127 }] })
    await feed.scanToCreation()
    const state = await quiet(feed)
    expect(state).toMatchObject({ status: 'done', creation: CREATION, progress: 1 })
    expect(bare(state.logs)).toEqual(await nodeLogs(chain, ticker.address))
  })

  test('unasked, it stops soon after passing the creation, and remembers that', async () => {
    const young = await chain.deploy(Ticker)
    await tickBlocks(chain, young, [2])
    Object.assign(proxy.faults, { rangeCap: 4, latencyMs: 20 })
    const options = { address: young.address, store: createLogCache('young') }
    const feed = open(options)
    const { status, creation, logs } = await polled(feed)
    expect([status, logs.length]).toEqual(['done', 2])
    expect(creation).toBeLessThanOrEqual(HEAD + 1)
    expect(askedRanges(proxy).length).toBeLessThan(30)
    await feed.stop()
    expect(await polled(open(options))).toMatchObject({ status: 'done', creation })
  })

  test('without past state, it goes back to block 0 instead', async () => {
    proxy.faults.stateFrom = HEAD
    const feed = open()
    await polled(feed)
    await feed.scanToCreation()
    await quiet(feed)
    await expectComplete(feed)
  })

  test('splits an answer that is too big to parse at once', async () => {
    await tickBlocks(chain, ticker, [6000, 6000])
    const feed = open({ range: { from: HEAD + 1 } })
    expect((await polled(feed)).logs).toHaveLength(12_000)
    expect(askedRanges(proxy).map(lengthOf)).toEqual([2, 1, 1])
  })

  test('reads only a chosen range, and only what is missing when it widens', async () => {
    const feed = open({ range: { from: 100, to: 170 } })
    expect((await polled(feed)).logs).toHaveLength(100)
    feed.setRange({ from: 90, to: 170 })
    await quiet(feed)
    expect(askedRanges(proxy)).toEqual([
      { from: 100, to: 170 },
      { from: 90, to: 99 },
    ])
  })

  test('a pause stops history, and not the tail', async () => {
    const feed = open()
    feed.pause()
    await polled(feed)
    await tickBlocks(chain, ticker, [1])
    expect(await polled(feed)).toMatchObject({ status: 'paused', covered: [{ from: HEAD + 1, to: HEAD + 1 }] })
    feed.resume()
    await quiet(feed)
    await expectComplete(feed)
  })

  test('pruned history is a gap that ends at the exact block', async () => {
    proxy.faults.historyFrom = 168
    const feed = open()
    const { covered, gaps, logs } = await polled(feed)
    expect(covered).toEqual([{ from: 168, to: HEAD }])
    expect(gaps).toMatchObject([{ from: 0, to: 167, error: { kind: 'pruned' } }])
    expect(bare(logs)).toEqual(await nodeLogs(chain, ticker.address, { from: 168 }))
    proxy.clearFaults()
    await feed.retry()
    await quiet(feed)
    await expectComplete(feed)
  })

  test.each([
    ['pruned', { historyFrom: 200 }],
    ['refused', { intercept: refuse(() => true, 'limit exceeded') }],
  ])('history that is %s comes from the fallback', async (_, faults) => {
    Object.assign(proxy.faults, faults)
    const feed = open({ urls: [proxy.url, spare.url] })
    await polled(feed)
    await expectComplete(feed)
  })

  test.each([
    ['is not served', { allow: (method) => method !== 'eth_getLogs' }, 'unsupported'],
    ['always fails', { intercept: refuse(() => true, 'Computer says no') }, 'other'],
    ['gives nonsense', { intercept: ({ method }) => method === 'eth_getLogs' && { result: [{}] } }, 'other'],
    ['gives null', { intercept: ({ method }) => method === 'eth_getLogs' && { result: null } }, 'other'],
  ])('eth_getLogs that %s is one gap, after few requests', async (_, faults, kind) => {
    Object.assign(proxy.faults, faults)
    const feed = open()
    expect(await polled(feed)).toMatchObject({ covered: [], gaps: [{ from: 0, to: HEAD, error: { kind } }] })
    expect(askedRanges(proxy).length).toBeLessThan(15)
    proxy.clearFaults()
    await feed.retry()
    await quiet(feed)
    await expectComplete(feed)
  })

  test('one bad block does not stop the rest', async () => {
    proxy.faults.intercept = refuse(({ from, to }) => from <= 200 && to >= 200, 'Corrupt receipt')
    const { covered, gaps } = await polled(open({ range: { from: 0 } }))
    expect(gaps).toMatchObject([{ from: 200, to: 200, error: { message: 'Corrupt receipt' } }])
    expect(covered).toEqual([
      { from: 0, to: 199 },
      { from: 201, to: HEAD },
    ])
  })

  test('a log that matches several queries appears once', async () => {
    await ticker.write('pay', [bob, 1n], { account: bob })
    await ticker.write('pay', [bob, 2n])
    await ticker.write('pay', [alice, 3n], { account: bob })
    const me = pad(bob.toLowerCase())
    const { logs } = await polled(
      open({
        anyOf: [
          [null, me],
          [null, null, me],
        ],
      }),
      2,
    )
    expect(logs.map(({ data }) => Number(data))).toEqual([3, 2, 1])
  })

  test('finds the blocks of a stretch of time', async () => {
    const { rpc } = createNetwork({ chainId: 31337, rpcUrls: [proxy.url] })
    const time = Number((await chain.client.getBlock()).timestamp) + 1000
    await chain.client.setNextBlockTimestamp({ timestamp: BigInt(time) })
    await chain.client.mine({ blocks: 1 })
    await chain.client.mine({ blocks: 5, interval: 10 })
    expect(await blocksBetween(rpc, time, time + 1)).toEqual({ from: HEAD + 1, to: HEAD + 1 })
    expect(await blocksBetween(rpc, time + 1, time * 2)).toEqual({ from: HEAD + 2 })
    expect(await blocksBetween(rpc, undefined, time)).toEqual({ to: HEAD })
    expect(await blocksBetween(rpc, time - 500, time)).toBeUndefined()
    expect(await blocksBetween(rpc, time * 2, undefined)).toBeUndefined()
  })
})

describe('the tail', () => {
  test('misses nothing that is mined during the scan, a sleep or an outage', async () => {
    Object.assign(proxy.faults, { rangeCap: 10, latencyMs: 10 })
    const feed = open()
    for (let round = 0; round < 5; round++) await Promise.all([feed.poll(), tickBlocks(chain, ticker, [2])])
    await polled(feed)
    await expectComplete(feed)

    proxy.faults.down = true
    await tickBlocks(chain, ticker, [3])
    await mine(40)
    await tickBlocks(chain, ticker, [3])
    expect((await polled(feed)).headError).toMatchObject({ kind: 'unreachable' })
    proxy.faults.down = false
    expect((await polled(feed)).headError).toBeUndefined()
    await expectComplete(feed)
  })

  test.each([
    ['of the same length', 3],
    ['to a longer chain', 6],
    ['to a shorter chain', 1],
  ])('a reorg %s replaces the orphaned rows, and keeps the old ones', async (_, length) => {
    const fork = await chain.client.snapshot()
    await tickBlocks(chain, ticker, [1, 1, 1])
    const feed = open()
    await polled(feed)
    await chain.client.revert({ id: fork })
    await tickBlocks(chain, ticker, Array(length).fill(2))
    proxy.reset()
    await polled(feed, 3)
    await expectComplete(feed)
    expect(Math.min(...askedRanges(proxy).map(({ from }) => from))).toBeGreaterThan(HEAD - 40)
  })

  test('an undo on a chain in the page takes effect at once, and nothing is stored', async () => {
    const store = createLogCache('undo')
    const write = vi.spyOn(store, 'write')
    const feed = open({ ephemeral: true, store })
    const before = await chain.client.snapshot()
    await tickBlocks(chain, ticker, [4])
    await polled(feed)
    await chain.client.revert({ id: before })
    await polled(feed)
    await expectComplete(feed)
    await feed.stop()
    expect(write).not.toHaveBeenCalled()
  })

  test('logs from a fork that the headers never showed go away', async () => {
    const feed = open()
    await polled(feed)
    const fork = await chain.client.snapshot()
    await tickBlocks(chain, ticker, [7])
    const orphans = await chain.client.request({ method: 'eth_getLogs', params: [{ address: ticker.address }] })
    await chain.client.revert({ id: fork })
    await tickBlocks(chain, ticker, [1])
    proxy.faults.intercept = ({ method }) => method === 'eth_getLogs' && { result: orphans }
    expect((await polled(feed)).logs).toHaveLength(207)
    proxy.clearFaults()
    await polled(feed)
    await expectComplete(feed)
  })

  test('a head that dips for a moment takes no rows away', async () => {
    const feed = open()
    await polled(feed)
    proxy.faults.lagBlocks = 3
    expect((await polled(feed)).headError).toMatchObject({ kind: 'behind' })
    await expectComplete(feed)
  })

  const lagging = { lagBlocks: 3, lagWhen: ({ method }) => method === 'eth_getLogs' }

  test('a lagging node that refuses leaves a stated gap, which closes by itself', async () => {
    Object.assign(proxy.faults, lagging)
    const feed = open()
    const { covered, gaps } = await polled(feed, 8)
    expect(covered).toEqual([{ from: 0, to: HEAD - 3 }])
    expect(gaps).toMatchObject([{ from: HEAD - 2, to: HEAD, error: { kind: 'behind' } }])
    proxy.clearFaults()
    await polled(feed)
    await expectComplete(feed)
  })

  test('a lagging node that cuts ranges short is read again, and is never stored as the truth', async () => {
    Object.assign(proxy.faults, lagging, { lagSilently: true })
    const store = createLogCache('lag')
    const feed = open({ store })
    expect((await polled(feed)).provisional).toEqual([{ from: HEAD - 2, to: HEAD }])
    await feed.stop()
    const reopened = open({ store })
    await polled(reopened)
    await tickBlocks(chain, ticker, [1, 1])
    await polled(reopened)
    proxy.clearFaults()
    await polled(reopened)
    await expectComplete(reopened)
  })

  test('a lagging node is read again under a small range cap too', async () => {
    vi.useFakeTimers({ toFake: ['Date'], shouldAdvanceTime: true })
    await mine(15)
    Object.assign(proxy.faults, lagging, { lagBlocks: 18, lagSilently: true, rangeCap: 10 })
    const feed = open()
    expect((await polled(feed)).logs).toHaveLength(170)
    proxy.faults.lagBlocks = 0
    vi.setSystemTime(Date.now() + 61_000)
    expect((await polled(feed)).provisional).toEqual([])
    await expectComplete(feed)
    proxy.reset()
    await polled(feed)
    expect(proxy.requests.map(({ method }) => method)).toEqual(['eth_getBlockByNumber'])
  })
})

describe('the cache', () => {
  async function visit(store) {
    const feed = open({ store })
    await polled(feed)
    await expectComplete(feed)
    await feed.stop()
  }

  test('reopening fetches only new blocks', async () => {
    const store = createLogCache('reopen')
    await visit(store)
    await tickBlocks(chain, ticker, [1500, 1500])
    proxy.reset()
    await visit(store)
    await visit(store)
    expect(askedRanges(proxy)).toEqual([{ from: HEAD + 1, to: HEAD + 2 }])
  })

  test('a reorg while closed is noticed', async () => {
    const store = createLogCache('closed')
    const fork = await chain.client.snapshot()
    await tickBlocks(chain, ticker, [5])
    await visit(store)
    await chain.client.revert({ id: fork })
    await tickBlocks(chain, ticker, [1, 1])
    await visit(store)
    await visit(store)
  })

  test.each([3, HEAD + 5])('a restarted chain of %i blocks shows none of the old rows', async (blocks) => {
    const store = createLogCache(`restart-${blocks}`)
    await visit(store)
    const watching = open()
    await polled(watching)
    const restarted = await startChain({ flags: ['--timestamp', '1700000000'] })
    await restarted.client.mine({ blocks })
    proxy.faults.intercept = async (request) => ({ result: await restarted.client.request(request) })
    const states = [await polled(open({ store })), await polled(watching, 3)]
    await restarted.stop()
    for (const state of states) expect(state).toMatchObject({ logs: [], covered: [{ from: 0, to: blocks }] })
  })

  test('two tabs leave one true scan', async () => {
    const store = createLogCache('tabs')
    await visit(store)
    const tabs = [open({ store }), open({ store })]
    for (const tab of tabs) {
      await polled(tab)
      await tickBlocks(chain, ticker, [2])
      await polled(tab)
    }
    await Promise.all(tabs.map((tab) => tab.stop()))
    await visit(store)
  })
})
