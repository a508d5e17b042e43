import 'fake-indexeddb/auto'
import { afterAll, afterEach, expect, vi } from 'vitest'
import { LogFeed } from '@/core/chain/logs/logFeed'
import { createNetwork } from '@/core/chain/networks/createNetwork'
import { contracts, startChain } from '../../support/chain'
import { nodeLogs, tickBlocks } from '../../support/logs'
import { startProxy } from '../../support/proxy'

export const { Ticker } = contracts('tests/contracts/Emitter.sol')
export const chain = await startChain()
export const proxy = await startProxy({ target: chain.url })
export const spare = await startProxy({ target: chain.url })
afterAll(() => Promise.all([proxy.stop(), spare.stop(), chain.stop()]))

export const mine = (blocks) => chain.client.mine({ blocks })
const head = async () => Number(await chain.client.getBlockNumber())

// About 300 blocks: 200 transfers in four bursts, with quiet stretches between.
await mine(49)
export const ticker = await chain.deploy(Ticker)
export const CREATION = 50
for (let burst = 0; burst < 4; burst++) {
  await mine(55)
  await tickBlocks(chain, ticker, [10, 10, 10, 10, 10])
}
export const HEAD = await head()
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

export function open({ address = ticker.address, urls = [proxy.url], store, anyOf = [[]], range, ...overrides } = {}) {
  const network = { ...createNetwork({ chainId: 31337, rpcUrls: urls, blockTime: 12 }), ...overrides }
  const feed = new LogFeed({ network, query: { address, anyOf }, store, onChange() {} })
  if (range) feed.setRange(range)
  feeds.push(feed)
  return feed
}

export async function quiet(feed) {
  await vi.waitUntil(() => !feed.state().isReading, { timeout: 30_000, interval: 5 })
  return feed.state()
}

export async function polled(feed, times = 1) {
  for (let poll = 0; poll < times; poll++) {
    await feed.poll()
    await quiet(feed)
  }
  return feed.state()
}

export const bare = (logs) => logs.map(({ timestamp: _, ...log }) => log)

export async function expectComplete(feed) {
  const { logs, covered, gaps } = feed.state()
  expect({ covered, gaps }).toEqual({ covered: [{ from: 0, to: await head() }], gaps: [] })
  expect(bare(logs)).toEqual(await nodeLogs(chain, ticker.address))
}

export const refuse = (isRefused, message, status) => (request) => {
  const { fromBlock, toBlock } = request.method === 'eth_getLogs' ? request.params[0] : {}
  const range = { from: Number(fromBlock), to: Number(toBlock) }
  if (!fromBlock || !isRefused(range)) return undefined
  return { error: { code: -32000, message: typeof message === 'string' ? message : message(range) }, status }
}
