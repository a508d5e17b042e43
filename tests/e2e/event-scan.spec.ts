import {
  button,
  expectNodeLogs,
  grouped,
  linkParams,
  panel,
  reloadBehind,
  rows,
  tickerWithHistory,
} from '../integration/logs/screen'
import { bob } from '../support/chain'
import { expect, test } from '../support/fixtures'
import { askedRanges, tickBlocks } from '../support/logs'

test("the rows equal the node's logs under each limit, or the gap is stated", async ({
  app,
  chain,
  rpcProxy: proxy,
}) => {
  const ticker = await tickerWithHistory(chain, 40)
  await app.open(ticker)
  await expectNodeLogs(app, chain, ticker)
  await expect(rows(app).first()).toContainText('0.00009 TICK')

  for (const faults of [
    { rangeCap: 10 },
    { resultCap: 35 },
    { rangeCap: 20, rateLimitEvery: 7 },
    { rangeCap: 20, dropEvery: 5 },
  ]) {
    await test.step(JSON.stringify(faults), async () => {
      await reloadBehind(app, proxy, faults)
      await expectNodeLogs(app, chain, ticker)
      expect(askedRanges(proxy).length).toBeGreaterThan(3)
    })
  }

  await test.step('pruned history', async () => {
    await reloadBehind(app, proxy, { historyFrom: 86 })
    await expect(panel(app).getByRole('alert')).toContainText(/Gap: blocks 0–85 .*pruned history unavailable/)
    await expectNodeLogs(app, chain, ticker, 86)
    await app.expectAccessible()
    proxy.clearFaults()
    await button(app, 'Retry').click()
    await expectNodeLogs(app, chain, ticker)
  })

  await test.step('logs not served at all', async () => {
    await reloadBehind(app, proxy, { allow: (method) => method !== 'eth_getLogs' })
    await expect(panel(app).getByRole('alert')).toContainText(/Gap: blocks 0–130 .*does not serve this method/)
    await expect(panel(app)).not.toContainText('No events')
  })
})

test('a long history: budget, pause, creation, cache and ranges @extended', async ({ app, chain, rpcProxy: proxy }) => {
  await chain.client.mine({ blocks: 99 })
  const ticker = await tickerWithHistory(chain, 900)
  proxy.faults.rangeCap = 10
  await app.open(ticker)
  await expect(button(app, 'Scan further')).toBeVisible()
  await expectNodeLogs(app, chain, ticker, 2320)
  await button(app, 'Scan further').click()
  await expect(panel(app)).toContainText('60 events in blocks 1,820–2,809')

  proxy.faults.latencyMs = 200
  await button(app, 'Scan to creation').click()
  await button(app, 'Pause').click()
  await expect(panel(app).getByRole('progressbar')).toBeAttached()
  proxy.faults.latencyMs = 0
  await button(app, 'Resume').click()
  await expect(panel(app)).toContainText('90 events in blocks 100–2,809, since the contract’s creation')

  await tickBlocks(chain, ticker, [1])
  await expect(panel(app)).toContainText('91 events')
  const url = app.page.url()
  await app.page.goto('about:blank')
  await tickBlocks(chain, ticker, [1])
  proxy.reset()
  await app.page.goto(url)
  await expect(panel(app)).toContainText('92 events')
  // Of the blocks that it had seen, only the last minute's can be read again.
  expect(askedRanges(proxy).filter(({ from }) => from < 2750)).toEqual([])

  await reloadBehind(app, proxy, { rangeCap: 2000 })
  await expectNodeLogs(app, chain, ticker)
  expect(askedRanges(proxy).map(({ from, to }) => to - from + 1)).toContain(2000)

  const { x, y, width } = await panel(app).getByRole('img', { name: 'Events over time' }).boundingBox()
  await app.page.mouse.move(x + width * 0.3, y + 5)
  await app.page.mouse.down()
  await app.page.mouse.move(x + width * 0.7, y + 5)
  await app.page.mouse.up()
  const { fromBlock, toBlock } = linkParams(app)
  await expect(panel(app)).toContainText(`30 events in blocks ${grouped(+fromBlock)}–${grouped(+toBlock)}`)

  const dialog = app.page.getByRole('dialog')
  await button(app, 'Choose a range').click()
  await dialog.getByLabel('From block').fill('1,002')
  await dialog.getByLabel('To block').fill('1001')
  await dialog.getByLabel('To block').press('Enter')
  await expect(dialog.getByRole('alert')).toHaveText('The range ends before it begins.')
  await dialog.getByLabel('To block').fill('1003')
  await dialog.getByLabel('To block').press('Enter')
  await expect(panel(app)).toContainText('20 events in blocks 1,002–1,003')

  await chain.client.setNextBlockTimestamp({ timestamp: BigInt(Date.parse('2100-06-15T12:00Z') / 1000) })
  await tickBlocks(chain, ticker, [3])
  await button(app, 'Choose a range').click()
  await dialog.getByRole('radio', { name: 'Dates' }).check()
  await dialog.getByLabel('From date').fill('2100-06-14')
  await dialog.getByRole('button', { name: 'Show this range' }).click()
  await expect(panel(app)).toContainText('3 events in block 2,812')
})

test('the tail survives a lagging node, an outage and a reorg, and holds still for the reader @extended', async ({
  app,
  chain,
  rpcProxy: proxy,
}) => {
  const ticker = await tickerWithHistory(chain, 5)
  await app.open(ticker)
  await expectNodeLogs(app, chain, ticker)

  await test.step('new rows do not move the one being read', async () => {
    await panel(app)
      .getByRole('table')
      .evaluate((list) => list.scrollTo(0, 1000))
    const reading = rows(app).filter({ hasText: '0.000071 TICK' })
    await reading.scrollIntoViewIfNeeded()
    const before = await reading.boundingBox()
    await tickBlocks(chain, ticker, [25])
    await expect(button(app, '25 new events')).toBeVisible()
    expect(await reading.boundingBox()).toEqual(before)
    await button(app, '25 new events').click()
    await expect(rows(app).filter({ hasText: '0.000115 TICK' })).toBeInViewport()
  })

  await test.step('a lagging node that cuts ranges short', async () => {
    Object.assign(proxy.faults, { lagBlocks: 2, lagSilently: true, lagWhen: ({ method }) => method === 'eth_getLogs' })
    await tickBlocks(chain, ticker, [1, 1, 1])
    await expect(panel(app)).toContainText('116 events')
    proxy.clearFaults()
    await expectNodeLogs(app, chain, ticker)
  })

  await test.step('a head that falls behind, then an outage', async () => {
    proxy.faults.lagBlocks = 5
    await expect(app.page.getByRole('banner').getByRole('alert')).toContainText('The RPC is behind')
    proxy.faults.down = true
    await expect(panel(app).getByRole('alert')).toContainText('Could not reach')
    await expect(panel(app).getByText('Live', { exact: true })).toBeHidden()
    await tickBlocks(chain, ticker, [2, 2])
    proxy.clearFaults()
    await expectNodeLogs(app, chain, ticker)
    await expect(panel(app).getByRole('alert')).toBeHidden()
  })

  await test.step('a reorg', async () => {
    const fork = await chain.client.snapshot()
    await ticker.write('pay', [bob, 777_000_000n])
    await expect(rows(app).first()).toContainText('777 TICK')
    await chain.client.revert({ id: fork })
    await tickBlocks(chain, ticker, [1, 1])
    await expectNodeLogs(app, chain, ticker)
    await expect(panel(app)).not.toContainText('777 TICK')
  })

  await test.step('a restarted chain, with the same address in use again', async () => {
    const url = app.page.url()
    await app.page.goto('about:blank')
    await chain.client.request({ method: 'anvil_reset', params: [] })
    const again = await tickerWithHistory(chain, 1)
    expect(again.address).toBe(ticker.address)
    await app.page.goto(url)
    await expectNodeLogs(app, chain, again)
  })
})

test('a hidden tab polls gently, and catches up when shown @extended', async ({ app, chain, rpcProxy: proxy }) => {
  const ticker = await tickerWithHistory(chain, 1)
  await app.page.clock.install()
  await app.open(ticker)
  await expectNodeLogs(app, chain, ticker)
  const setHidden = (hidden) =>
    app.page.evaluate((hidden) => {
      Object.defineProperty(document, 'hidden', { value: hidden, configurable: true })
      Object.defineProperty(document, 'visibilityState', { value: hidden ? 'hidden' : 'visible', configurable: true })
      document.dispatchEvent(new Event('visibilitychange', { bubbles: true }))
    }, hidden)

  await setHidden(true)
  await app.page.clock.runFor(2000)
  proxy.reset()
  await app.page.clock.runFor(15_000)
  await tickBlocks(chain, ticker, [1])
  await app.page.clock.runFor(13_000)
  await expect(panel(app)).toContainText('91 events')
  expect(
    proxy.requests.filter(({ method, params }) => method === 'eth_getBlockByNumber' && params[0] === 'latest').length,
  ).toBeLessThanOrEqual(2)

  await tickBlocks(chain, ticker, [1, 1])
  await setHidden(false)
  await expectNodeLogs(app, chain, ticker)
})

test('history that one RPC has pruned comes from the next @extended', async ({ app, page, chain, rpcProxy }) => {
  const ticker = await tickerWithHistory(chain, 40)
  rpcProxy.faults.historyFrom = 86
  await app.goto('#/networks')
  await page.getByRole('button', { name: 'Edit Local chain' }).click()
  await page.getByLabel('RPC URLs').fill(`http://127.0.0.1:8545\n${chain.url}`)
  await page.getByRole('button', { name: 'Check and save' }).click()
  await expect(page.getByRole('dialog')).toBeHidden()
  await app.open(ticker)
  await expectNodeLogs(app, chain, ticker)
  expect(rpcProxy.requests.map(({ method }) => method)).toContain('eth_getLogs')
})
