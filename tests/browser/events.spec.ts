import { readFile } from 'node:fs/promises'
import Papa from 'papaparse'
import { keccak256, toHex } from 'viem'
import { alice, bob, carol, contracts } from '../support/chain'
import { expect, test } from '../support/fixtures'
import { askedRanges, forgetLogs, nodeLogs, tickBlocks } from '../support/logs'

const { Emitter, Ticker } = contracts('tests/contracts/Emitter.sol')
const { Oracle } = contracts('demo/contracts/Oracle.sol')

const panel = (app) => app.region('Events')
const rows = (app) => panel(app).getByRole('row')
const button = (app, name) => panel(app).getByRole('button', { name, exact: true })
const linkParams = (app) => Object.fromEntries(new URLSearchParams(app.page.url().split('?')[1]))
const grouped = (number) => number.toLocaleString('en-US')

async function exported(app, name) {
  const [download] = await Promise.all([app.page.waitForEvent('download'), button(app, name).click()])
  return readFile(await download.path(), 'utf8')
}

/** The list is virtual, so it is the export that shows every row. */
async function expectNodeLogs(app, chain, { address }, from = 0) {
  const logs = await nodeLogs(chain, address, { from })
  const head = Number(await chain.client.getBlockNumber())
  await expect(panel(app)).toContainText(`${grouped(logs.length)} events in blocks ${grouped(from)}–${grouped(head)}`)
  await expect(rows(app).first()).toContainText(logs[0].transactionHash.slice(0, 6))
  const events = JSON.parse(await exported(app, 'Export JSON'))
  expect(events.map(({ blockHash, logIndex, data }) => [blockHash, logIndex, data])).toEqual(
    logs.map(({ blockHash, logIndex, data }) => [blockHash, logIndex, data]),
  )
}

/** Three bursts of 30 transfers, `quiet` blocks apart. */
async function tickerWithHistory(chain, quiet) {
  const ticker = await chain.deploy(Ticker)
  for (let burst = 0; burst < 3; burst++) {
    await chain.client.mine({ blocks: quiet })
    await tickBlocks(chain, ticker, [10, 10, 10])
  }
  return ticker
}

/** Loads the page again with nothing cached, behind these faults alone. */
async function reloadBehind(app, proxy, faults) {
  const url = app.page.url()
  await forgetLogs(app)
  proxy.clearFaults()
  proxy.reset()
  Object.assign(proxy.faults, faults)
  await app.page.goto(url)
}

test('S7: a request and its answer appear live, in order, and filter by id', async ({
  app,
  chain,
  rpcProxy: proxy,
}) => {
  const oracle = await chain.deploy(Oracle)
  await app.open(oracle)
  await expect(panel(app)).toContainText('No events yet')
  await app.connect()
  await app.send('request(string)', { question: 'ETH/USD' })
  await expect(rows(app)).toHaveText([/Requested.*id 1.*question "ETH\/USD"/])
  await oracle.write('request', ['BTC/USD'], { account: bob })
  await oracle.write('answer', [1n, '3,000'])
  await expect(rows(app)).toHaveText([/Answered.*id 1.*"3,000"/, /Requested.*id 2/, /Requested.*id 1/])

  await button(app, 'More filters').click()
  await panel(app).getByLabel('Filter by id').fill('2')
  await expect(rows(app)).toHaveText([/Requested.*id 2/])
  await oracle.write('answer', [2n, '90,000'])
  await expect(rows(app)).toHaveText([/Answered.*id 2/, /Requested.*id 2/])
  expect(proxy.requests.findLast(({ method }) => method === 'eth_getLogs').params[0].topics).toEqual([
    null,
    toHex(2, { size: 32 }),
  ])
  await app.expectAccessible()

  await app.page.reload()
  await expect(panel(app).getByLabel('Filter by id')).toHaveValue('2')
  await expect(rows(app)).toHaveCount(2)
  await panel(app).getByLabel('Filter by id').fill('two')
  await expect(panel(app).getByRole('alert')).toBeVisible()
  await expect(panel(app)).not.toContainText('No events')
  await button(app, 'Clear filters').click()
  await panel(app).getByLabel('Involves me').check()
  await expect(rows(app)).toHaveText([/Answered.*id 1/, /Requested.*id 1/])
  expect(linkParams(app).involves).toBe(alice)
})

test('awkward events are shown, filtered and exported for what they are', async ({ app, chain, rpcProxy: proxy }) => {
  // As a node that puts no time on its logs.
  proxy.faults.intercept = async ({ method }, forward) =>
    method === 'eth_getLogs' && { result: (await forward()).result.map(({ blockTimestamp: _, ...log }) => log) }
  const emitter = await chain.deploy(Emitter)
  const { blockNumber, transactionHash } = await emitter.write('named', ['café', '=HYPERLINK("x")<b>', -(2n ** 255n)])
  await emitter.write('everything', [carol])
  await app.open(emitter)
  await expect(rows(app)).toHaveText([
    /Unknown event.*topic 0 0x0+bad.*data 0xabcdef/,
    /Transfer.*tokenId 99/,
    /Whisper.*guess.*secret 42/,
    /Ping.*who.*false/,
    /Ping.*id 7/,
    /Listed.*ids hash 0x.*blob hash 0x/,
    /Placed.*key hash 0x.*point .*-3.*here/,
    new RegExp(`Named.*name hash 0x.*<b>.*delta ${-(2n ** 255n)}`),
  ])
  const { timestamp } = await chain.client.getBlock({ blockNumber })
  const time = new Date(Number(timestamp) * 1000).toISOString().replace('.000', '')
  await expect(rows(app).last().locator('time')).toHaveAttribute('datetime', time)
  await expect(rows(app).last().getByRole('link')).toHaveAttribute('href', `#/31337/tx/${transactionHash}`)

  await button(app, 'Full width').click()
  await button(app, 'Named').click()
  await expect(app.page.getByRole('dialog')).toContainText(keccak256(toHex('café')))
  await app.expectAccessible()
  await app.page.keyboard.press('Escape')

  await panel(app).getByLabel('Search events').fill('HERE')
  await expect(rows(app)).toHaveText([/Placed/])
  await expect(panel(app)).toContainText('1 of 8 events')
  await panel(app).getByLabel('Search events').fill('')
  await panel(app).getByRole('combobox', { name: 'Event' }).selectOption('Ping(uint256)')
  await expect(rows(app)).toHaveText([/Ping.*id 7/])
  await panel(app).getByRole('combobox', { name: 'Event' }).selectOption('Named')
  await panel(app).getByLabel('Filter by name').fill('café')
  await expect.poll(() => linkParams(app)).toMatchObject({ event: 'Named(string,string,int256)', 'where.name': 'café' })
  await expect(rows(app)).toHaveCount(1)
  const csv = Papa.parse(await exported(app, 'Export CSV'), { header: true, skipEmptyLines: true })
  expect(csv.data).toMatchObject([{ time, 'args.note': `'=HYPERLINK("x")<b>`, delta: `${-(2n ** 255n)}` }])
})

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

test('a long history: budget, pause, creation, cache and ranges', async ({ app, chain, rpcProxy: proxy }) => {
  await chain.client.mine({ blocks: 99 })
  const ticker = await tickerWithHistory(chain, 900)
  proxy.faults.rangeCap = 10
  await app.open(ticker)
  await expect(button(app, 'Scan further')).toBeVisible()
  await expectNodeLogs(app, chain, ticker, 2320)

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

test('the tail survives a lagging node, an outage and a reorg, and holds still for the reader', async ({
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

  await test.step('an outage', async () => {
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
})

test('a hidden tab polls gently, and catches up when shown', async ({ app, chain, rpcProxy: proxy }) => {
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
