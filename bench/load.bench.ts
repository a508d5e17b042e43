import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { numberToHex } from 'viem'
import { App } from '../tests/support/app'
import { expect, test } from '../tests/support/fixtures'
import { demo } from '../tests/support/samples'
import { chooseWorkspace, savedList, storeRecentPayments } from '../tests/support/workspace'
import { median, report } from './report'

test('10,000 calls into a 24 kB contract', () => {
  const output = execFileSync(process.execPath, ['--import', 'tsx', 'bench/manyCalls.ts', '10000'])
  const { paths, megabytes, seconds } = JSON.parse(String(output))
  expect(paths).toBe(10_000)
  report('peak memory of the process', megabytes, 'MB', { atMost: 400 })
  report('CPU time', seconds, 's')
})

const { collections: sample } = JSON.parse(readFileSync('tests/fixtures/workspace-v2.json', 'utf8'))

/** Gives 590 records for each unit of `scale`: contracts with their ABIs, labels, drafts and final transactions. */
function workspace(scale) {
  const many = (count, record) =>
    Object.fromEntries(
      Array.from({ length: count * scale }, (_, index) => record(numberToHex(0x10000 + index, { size: 20 }), index)),
    )
  const [contract] = Object.values(sample.contracts)
  const entry = Object.values(sample.activity).find(({ kind, mined }) => kind === 'call' && mined)
  const mined = { ...entry.mined, seenAt: 0, isWatched: false }
  return {
    contracts: many(90, (address, index) => [`31337:${address}`, { ...contract, address, name: `Vault ${index}` }]),
    labels: many(200, (address, index) => [address, `Payee ${index}`]),
    drafts: many(100, (address) => [`31337:${address}:deposit(uint256)`, { args: ['5'], value: '0' }]),
    activity: many(200, (id) => [id, { ...entry, id, mined }]),
  }
}

test('ten times the workspace', async ({ browser, site }) => {
  async function importTime(scale) {
    const app = new App(await browser.newPage(), site.url)
    const collections = workspace(scale)
    await app.goto('#/workspace')
    await app.page.getByLabel('Import workspace').waitFor({ state: 'attached' })
    const start = performance.now()
    await (await chooseWorkspace(app, collections)).click()
    await app.page.locator('text=The file is merged into your workspace.').waitFor()
    const ms = performance.now() - start
    await expect(savedList(app.page).locator('li', { hasText: 'Vault' })).toHaveCount(90 * scale)
    await app.page.close()
    return ms
  }
  const [small, large] = [[], []]
  for (let run = 0; run < 3; run++) {
    small.push(await importTime(1))
    large.push(await importTime(10))
  }
  report('590 records', median(small), 'ms')
  report('5,900 records', median(large), 'ms')
  report('ratio', median(large) / median(small), '', { atMost: 12 })
})

test('a slow device with 28 recent transactions', async ({ app, chain, context, page }) => {
  const token = await chain.deploy(demo.DemoToken)
  await storeRecentPayments(app, chain, 28)
  await (await context.newCDPSession(page)).send('Emulation.setCPUThrottlingRate', { rate: 4 })
  await page.reload()
  await page.getByRole('heading', { name: 'Backup' }).waitFor()
  const start = performance.now()
  await app.open(token)
  await app.form('transfer(address,uint256)').waitFor()
  report('until a contract’s forms, with the CPU slowed four times', performance.now() - start, 'ms')
})
