import { cpSync } from 'node:fs'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { serveSite } from '../../cli/serveSite'
import { deployDemo } from '../../demo/deploy'
import { App } from '../support/app'
import { alice } from '../support/chain'
import { distFolder, expect, test } from '../support/fixtures'
import { folderOf } from '../support/folders'
import { demo } from '../support/samples'

test('the first screen is within 200 kB and asks no other host; the site works under a sub-path', async ({
  page,
  context,
  pageProblems: _,
}) => {
  const folder = folderOf()
  cpSync(distFolder, join(folder, 'some/path'), { recursive: true })
  const site = await serveSite({ folder, port: 0 })
  const app = new App(page, `${site.url}some/path/`)
  const urls = []
  const responses = []
  context.on('request', (request) => urls.push(request.url()))
  context.on('response', (response) => responses.push(response))

  await page.goto(app.siteUrl, { waitUntil: 'networkidle' })
  await expect(page.getByRole('textbox', { name: 'Contract address' })).toBeVisible()
  const scripts = await Promise.all(responses.filter((each) => each.url().endsWith('.js')).map((each) => each.body()))
  const gzipped = scripts.reduce((sum, script) => sum + gzipSync(script).length, 0)
  expect(gzipped).toBeGreaterThan(50_000)
  expect(gzipped).toBeLessThanOrEqual(200_000)
  await app.expectAccessible()

  await page.getByRole('button', { name: 'Connect Wallet' }).click()
  await expect(page.getByRole('dialog', { name: 'No wallet found' })).toBeVisible()
  await page.keyboard.press('Escape')
  await page.getByRole('button', { name: 'Try the playground' }).click()
  await page
    .getByRole('navigation', { name: 'Workspace' })
    .getByRole('link', { name: /^Counter/ })
    .click()
  await app.send('increment()')

  expect(urls.filter((url) => !url.startsWith(app.siteUrl))).toEqual([])
  expect(responses.filter((each) => each.status() >= 400).map((each) => each.url())).toEqual([])
  await site.stop()
})

test('a newcomer on a phone sends from the demo account, which no other chain offers', async ({
  page,
  chain,
  rpcProxy: _proxy,
  pageProblems: _problems,
}) => {
  const node = { request: (method, params = []) => chain.client.request({ method, params }) }
  const listed = await deployDemo(node, demo)
  const site = await serveSite({ folder: distFolder, port: 0, listContracts: () => ({ contracts: listed }) })
  const app = new App(page, site.url)
  const tab = (name) => page.getByRole('navigation', { name: 'Panes' }).getByRole('button', { name })
  const overflow = () => page.evaluate(() => document.documentElement.scrollWidth - innerWidth)
  await page.setViewportSize({ width: 360, height: 740 })

  await app.goto()
  await page
    .getByRole('main')
    .getByRole('link', { name: /^Counter/ })
    .click()
  const form = await app.fill('add(uint256)', { amount: 7 }, 'Send')
  await form.getByRole('button', { name: 'Use demo account' }).click()
  await app.send('add(uint256)')
  const counter = chain.at(listed[0].address, demo.Counter.abi)
  expect(await counter.read('count')).toBe(7n)
  expect((await chain.client.getBlock({ includeTransactions: true })).transactions[0].from).toBe(alice.toLowerCase())
  expect(await overflow()).toBe(0)
  await app.expectAccessible()

  await tab('Events').click()
  await expect(app.region('Events').getByRole('row').filter({ hasText: 'Incremented' })).toBeVisible()
  await expect(form).toBeHidden()
  await tab('Activity').click()
  await expect(app.region('Activity')).toContainText('Confirmed')
  await tab('Browse').click()
  await page.getByRole('searchbox', { name: 'Search functions' }).fill('incr')
  await expect(page.getByRole('button', { name: /^add/ })).toHaveCount(0)
  await page.getByRole('button', { name: 'increment' }).click()
  await expect(app.form('increment()')).toBeInViewport()

  await page.setViewportSize({ width: 1440, height: 900 })
  await app.open(counter, { chainId: 11155111 })
  await expect(page.getByRole('button', { name: 'Connect Wallet' })).toBeVisible()
  await expect(page.getByRole('button', { name: /demo account|^Account/ })).toHaveCount(0)
  await site.stop()
})

test('the main job can be done by keyboard alone @extended', async ({ app, page, chain }) => {
  const counter = await chain.deploy(demo.Counter)
  const { keyboard } = page
  async function tabTo(target) {
    await target.waitFor()
    const element = await target.elementHandle()
    for (let presses = 0; presses < 60; presses++) {
      if (await element.evaluate((each) => each === document.activeElement)) return
      await keyboard.press('Tab')
    }
    throw new Error(`Tab never reached ${target}`)
  }
  async function enter(target) {
    await tabTo(target)
    await keyboard.press('Enter')
  }

  await app.goto()
  await enter(page.getByRole('button', { name: 'Skip to the content' }))
  await keyboard.press('Tab')
  await expect(page.getByRole('combobox', { name: 'Network' })).toBeFocused()
  await enter(page.getByRole('button', { name: 'Connect Wallet' }))
  await enter(page.getByRole('button', { name: 'Test Wallet' }))
  await expect(page.getByRole('dialog')).toBeHidden()
  await tabTo(page.getByRole('combobox', { name: 'Network' }))
  await keyboard.type('Local')
  await tabTo(page.getByRole('textbox', { name: 'Contract address' }))
  await keyboard.insertText(counter.address)
  await tabTo(page.getByRole('textbox', { name: 'ABI' }))
  await keyboard.insertText('function add(uint256 amount)\nfunction count() view returns (uint256)')
  await enter(page.getByRole('button', { name: 'Open', exact: true }))
  await expect(app.region('Contract')).toBeVisible()
  await expect(page.getByRole('main')).toBeFocused()

  await keyboard.press('Control+k')
  await expect(page.getByRole('dialog').getByRole('combobox')).toBeFocused()
  // 64 bare digits may be a private key, so they are never looked up as a hash.
  await page.getByRole('dialog').getByRole('combobox').fill('ab'.repeat(32))
  await expect(page.getByRole('dialog')).toContainText('Nothing matches')
  await page.getByRole('dialog').getByRole('combobox').clear()
  await keyboard.type('add')
  await expect(page.getByRole('option', { name: 'add(uint256)' })).toHaveAttribute('data-highlighted')
  await app.expectAccessible()
  await keyboard.press('Enter')
  const form = app.form('add(uint256)')
  await expect(form.getByRole('heading').getByRole('button')).toBeFocused()
  await tabTo(form.getByLabel('amount', { exact: true }))
  await keyboard.type('3')
  await enter(form.getByRole('button', { name: 'Send', exact: true }))
  await expect(form.getByRole('status')).toContainText('Confirmed')
  expect(await counter.read('count')).toBe(3n)
})
