import { pad } from 'viem'
import { expect, test } from 'vitest'
import { lengthOf } from '@/core/chain/logs/blockRanges'
import { blocksBetween } from '@/core/chain/logs/blockSearch'
import { createNetwork } from '@/core/chain/networks/createNetwork'
import { createLogCache } from '@/store/logCache'
import { alice, bob } from '../../support/chain'
import { askedRanges, nodeLogs, tickBlocks } from '../../support/logs'
import {
  bare,
  CREATION,
  chain,
  expectComplete,
  HEAD,
  open,
  polled,
  proxy,
  quiet,
  refuse,
  spare,
  Ticker,
  ticker,
} from './world'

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
  expect([status, askedRanges(proxy).length, covered]).toEqual(['resting', 50, [{ from: HEAD - 49 * 4 + 1, to: HEAD }]])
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
