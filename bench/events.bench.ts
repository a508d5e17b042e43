import { constants, setPriority } from 'node:os'
import { contracts } from '../tests/support/chain'
import { expect, test } from '../tests/support/fixtures'
import { askedRanges, forgetLogs, tickBlocks } from '../tests/support/logs'
import { median, report } from './report'

const { Ticker } = contracts('tests/contracts/Emitter.sol')

const LOGS_PER_BLOCK = 100
/** A hosted endpoint in miniature: its cap lets 2,000 logs through at a time. */
const PROVIDER = { latencyMs: 50, rangeCap: 20 }
const RUNS = 3

/** The least that any scanner must do: ask range after range, knowing the cap, and parse the answers. */
function bareLoop(page, address, head) {
  return page.evaluate(
    async ({ address, head, span }) => {
      const hex = (number) => `0x${number.toString(16)}`
      const started = performance.now()
      let count = 0
      for (let to = head; to >= 0; to -= span) {
        const params = [{ address, fromBlock: hex(Math.max(0, to - span + 1)), toBlock: hex(to) }]
        const response = await fetch('http://127.0.0.1:8545', {
          method: 'POST',
          headers: { 'content-type': 'application/json' },
          body: JSON.stringify({ jsonrpc: '2.0', id: 1, method: 'eth_getLogs', params }),
        })
        count += (await response.json()).result.length
      }
      return { count, ms: performance.now() - started }
    },
    { address, head, span: PROVIDER.rangeCap },
  )
}

/** Times from setting the range to the last event being counted on screen, and starts watching for long tasks. */
function timedScan(page, count) {
  return page.evaluate(
    (expected) =>
      new Promise((resolve) => {
        window.longestTask = 0
        new PerformanceObserver((list) => {
          window.longestTask = Math.max(window.longestTask, ...list.getEntries().map(({ duration }) => duration))
        }).observe({ type: 'longtask' })
        const started = performance.now()
        const observer = new MutationObserver(() => {
          if (!document.querySelector('[aria-label=Events]')?.textContent.includes(expected)) return
          observer.disconnect()
          resolve(performance.now() - started)
        })
        observer.observe(document.body, { subtree: true, childList: true, characterData: true })
        location.hash = location.hash.replace('fromBlock=none', 'fromBlock=0')
      }),
    `${count.toLocaleString('en-US')} events in blocks 0–`,
  )
}

const takeLongestTask = (page) =>
  page.evaluate(async () => {
    await new Promise((resolve) => setTimeout(resolve, 300))
    const longest = window.longestTask
    window.longestTask = 0
    return longest
  })

/** Steady scrolling, then jumps across the whole list. */
const scroll = (page) =>
  page.evaluate(async () => {
    const list = document.querySelector('[aria-label="Event log"]')
    for (let frame = 0; frame < 150; frame++) {
      list.scrollTop += frame < 100 ? 120 : list.scrollHeight / 50
      await new Promise(requestAnimationFrame)
    }
  })

async function measure({ app, chain, proxy }, count) {
  const { page } = app
  proxy.clearFaults()
  const ticker = await chain.deploy(Ticker)
  await tickBlocks(chain, ticker, Array(count / LOGS_PER_BLOCK).fill(LOGS_PER_BLOCK))
  const head = Number(await chain.client.getBlockNumber())
  Object.assign(proxy.faults, PROVIDER)
  const session = await page.context().newCDPSession(page)

  const runs = []
  for (let run = 0; run < RUNS; run++) {
    await forgetLogs(app)
    // A range that cannot be read loads the panel, and keeps it from scanning yet.
    await app.open(ticker, { fromBlock: 'none' })
    await expect(app.region('Events').getByRole('alert')).toBeVisible()
    const bare = await bareLoop(page, ticker.address, head)
    expect(bare.count).toBe(count)
    await session.send('HeapProfiler.collectGarbage')
    proxy.reset()
    const ms = await timedScan(page, count)
    const requests = askedRanges(proxy).length
    const heap = (await session.send('Runtime.getHeapUsage')).usedSize / 1e6
    const scanning = await takeLongestTask(page)
    await scroll(page)
    runs.push({ bare: bare.ms, ms, requests, heap, scanning, scrolling: await takeLongestTask(page) })
  }
  const typical = (name) => median(runs.map((run) => run[name]))

  console.log(`${count.toLocaleString('en-US')} logs, median of ${RUNS} runs (a longest task under 50 ms shows as 0)`)
  report('bare eth_getLogs loop', typical('bare'), 'ms')
  report('scan, until all are on screen', typical('ms'), 'ms')
  report('scan against the bare loop', typical('ms') / typical('bare'), '×', { atMost: 1.5 })
  report('eth_getLogs requests', typical('requests'), '')
  report('longest task while scanning', typical('scanning'), 'ms', { usuallyAtMost: 100 })
  report('longest task while scrolling', typical('scrolling'), 'ms', { usuallyAtMost: 100 })
  report('heap after the scan', typical('heap'), 'MB', { atMost: 300 })

  const search = app.region('Events').getByLabel('Search events')
  await search.fill('0.009999')
  await search.press('Enter')
  await expect(app.region('Events')).toContainText('1 of ')
  report('longest task while searching', await takeLongestTask(page), 'ms')
  await search.fill('')
  await search.press('Enter')
  const started = performance.now()
  await Promise.all([
    page.waitForEvent('download'),
    app.region('Events').getByRole('button', { name: 'Export CSV' }).click(),
  ])
  report('CSV export', performance.now() - started, 'ms')
  report('longest task while exporting', await takeLongestTask(page), 'ms')
  report('heap with every log decoded', (await session.send('Runtime.getHeapUsage')).usedSize / 1e6, 'MB', {
    atMost: 300,
  })
  return typical('ms')
}

// A real RPC is on another computer. Here the node and the proxy, started after this, must not take the page's CPU.
test.beforeAll(({ browser: _launched }) => setPriority(constants.priority.PRIORITY_LOW))

test('scanning 10,000 and 100,000 logs', async ({ app, chain, rpcProxy: proxy }) => {
  const small = await measure({ app, chain, proxy }, 10_000)
  const large = await measure({ app, chain, proxy }, 100_000)
  report('time for ten times the logs', large / small, '×', { atMost: 12 })
})
