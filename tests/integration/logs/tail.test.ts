import { describe, expect, test, vi } from 'vitest'
import { createLogCache } from '@/store/logCache'
import { startChain } from '../../support/chain'
import { askedRanges, tickBlocks } from '../../support/logs'
import { chain, expectComplete, HEAD, mine, open, polled, proxy, ticker } from './world'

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

  /** The RPC answers with seven logs of a block that another has replaced. */
  async function serveOrphanedLogs() {
    const fork = await chain.client.snapshot()
    await tickBlocks(chain, ticker, [7])
    const orphans = await chain.client.request({ method: 'eth_getLogs', params: [{ address: ticker.address }] })
    await chain.client.revert({ id: fork })
    await tickBlocks(chain, ticker, [1])
    proxy.faults.intercept = ({ method }) => method === 'eth_getLogs' && { result: orphans }
  }

  test('logs from a fork that the headers never showed go away', async () => {
    const feed = open()
    await polled(feed)
    await serveOrphanedLogs()
    expect((await polled(feed)).logs).toHaveLength(207)
    proxy.clearFaults()
    await polled(feed)
    await expectComplete(feed)
  })

  test('those logs go away even if the RPC fails while the common block is sought', async () => {
    const feed = open()
    await polled(feed)
    await tickBlocks(chain, ticker, [1])
    await mine(2)
    await polled(feed, 2)
    await serveOrphanedLogs()
    await polled(feed)
    proxy.faults.intercept = ({ method, params }) =>
      method === 'eth_getBlockByNumber' && params[0] !== 'latest' && { error: { code: -32603, message: 'Oops' } }
    expect((await polled(feed)).headError).toMatchObject({ message: 'Oops' })
    proxy.clearFaults()
    await polled(feed, 2)
    await expectComplete(feed)
  })

  test('a reorg that a lagging node vouched against is found once the block is old', async () => {
    vi.useFakeTimers({ toFake: ['Date'], shouldAdvanceTime: true })
    const fork = await chain.client.snapshot()
    await tickBlocks(chain, ticker, [7])
    const orphan = await chain.client.request({ method: 'eth_getBlockByNumber', params: ['latest', false] })
    const feed = open()
    await polled(feed, 2)
    await chain.client.revert({ id: fork })
    await tickBlocks(chain, ticker, [1, 1, 1])
    proxy.faults.intercept = ({ method, params }) =>
      method === 'eth_getBlockByNumber' && params[0] === orphan.number && { result: orphan }
    await polled(feed, 2)
    proxy.clearFaults()
    vi.setSystemTime(Date.now() + 61_000)
    await polled(feed, 2)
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
