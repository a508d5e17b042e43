import { readFile } from 'node:fs/promises'
import { contracts } from '../../support/chain'
import { expect } from '../../support/fixtures'
import { forgetLogs, nodeLogs, tickBlocks } from '../../support/logs'

const { Ticker } = contracts('tests/contracts/Emitter.sol')

export const panel = (app) => app.region('Events')
export const rows = (app) => panel(app).getByRole('row')
export const button = (app, name) => panel(app).getByRole('button', { name, exact: true })
export const linkParams = (app) => Object.fromEntries(new URLSearchParams(app.page.url().split('?')[1]))
export const grouped = (number) => number.toLocaleString('en-US')

export async function exported(app, name) {
  const [download] = await Promise.all([app.page.waitForEvent('download'), button(app, name).click()])
  return readFile(await download.path(), 'utf8')
}

/** The list is virtual, so it is the export that shows every row. */
export async function expectNodeLogs(app, chain, { address }, from = 0) {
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
export async function tickerWithHistory(chain, quiet) {
  const ticker = await chain.deploy(Ticker)
  for (let burst = 0; burst < 3; burst++) {
    await chain.client.mine({ blocks: quiet })
    await tickBlocks(chain, ticker, [10, 10, 10])
  }
  return ticker
}

/** Loads the page again with nothing cached, behind these faults alone. */
export async function reloadBehind(app, proxy, faults) {
  const url = app.page.url()
  await forgetLogs(app)
  proxy.clearFaults()
  proxy.reset()
  Object.assign(proxy.faults, faults)
  await app.page.goto(url)
}
