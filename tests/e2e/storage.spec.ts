import { readFileSync } from 'node:fs'
import { App } from '../support/app'
import { bob, carol } from '../support/chain'
import { press } from '../support/controls'
import { expect, test } from '../support/fixtures'
import { demo } from '../support/samples'
import { exportWorkspace, label, rename, savedList, storedRecords } from '../support/workspace'

const banner = (page) => page.getByRole('banner').getByRole('alert')
const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'))

test('two tabs keep each other’s changes, and an export merges into another browser @extended', async ({
  app,
  page,
  context,
  browser,
  site,
  chain,
}) => {
  const counter = await chain.deploy(demo.Counter)
  const vault = await chain.deploy(demo.Vault)
  const second = new App(await context.newPage(), site.url)
  await app.open(counter)
  await second.open(vault)
  await Promise.all([rename(page, 'First tab'), rename(second.page, 'Second tab')])
  await app.fill('add(uint256)', { amount: '77' })
  await label(second, bob, 'Bob')
  await expect(savedList(page)).toContainText(/First tab.*Second tab/)
  await second.page.reload()
  await expect(savedList(second.page)).toContainText(/First tab.*Second tab/)
  const file = await exportWorkspace(second)

  const other = new App(await browser.newPage(), site.url)
  await other.open({ address: counter.address, abi: ['function reset()'] })
  await expect(other.form('reset()')).toBeVisible()
  await label(other, bob, 'Robert')
  await label(other, carol, 'Carol')
  const input = other.page.getByLabel('Import workspace')
  await input.setInputFiles({ name: 'cut.json', mimeType: 'text/plain', buffer: readFileSync(file).subarray(0, 300) })
  await expect(other.page.getByRole('alert')).toContainText(/Nothing was imported.*cut short/)
  await input.setInputFiles(file)
  await expect(other.page.getByRole('dialog')).toContainText(
    /Added.*1 contract.*Merged with yours.*1 contract, 1 label/,
  )
  await press(other.page, 'Merge')
  await expect(other.page.getByText('The file is merged into your workspace.')).toBeVisible()
  await other.page.reload()
  await expect(other.page.getByRole('main')).toContainText(/Second tab.*Carol.*Robert \/ Bob/)
  await savedList(other.page)
    .getByRole('link', { name: /^First tab/ })
    .click()
  await expect(other.form('reset()')).toBeVisible()
  await expect((await other.fill('add(uint256)')).getByLabel('amount', { exact: true })).toHaveValue('77')
  await other.page.close()
})

test('what format 1 stored opens whole, from the browser and from a file', async ({ app, page, browser, site }) => {
  const expected = readJson('tests/fixtures/workspace-v1.json').collections
  await app.goto()
  await expect(savedList(page)).toBeVisible()
  await storedRecords(page, readJson('tests/fixtures/storage-v1.json'))
  await page.reload()
  expect(readJson(await exportWorkspace(app)).collections).toMatchObject(expected)
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark')
  await expect(banner(page)).toHaveCount(0)

  const clean = new App(await browser.newPage(), site.url)
  await clean.goto('#/workspace')
  await clean.page.getByLabel('Import workspace').setInputFiles('tests/fixtures/workspace-v1.json')
  await clean.expectAccessible()
  await press(clean.page, 'Merge')
  await expect(clean.page.getByRole('dialog')).toBeHidden()
  expect(readJson(await exportWorkspace(clean)).collections).toMatchObject(expected)
  await clean.page.close()
})

test('storage that is damaged, newer, full or blocked is explained, and nothing is wiped @extended', async ({
  app,
  page,
  context,
  chain,
}) => {
  const counter = await chain.deploy(demo.Counter)
  await label(app, bob, 'Bob')
  const damaged = { collection: 'contracts', id: '1:0xbad', version: 1, data: { chainId: 'one' } }
  const newer = { collection: 'labels', id: carol.toLowerCase(), version: 3, data: { text: 'From the future' } }
  await storedRecords(page, [damaged, newer])
  await page.reload()
  await expect(banner(page).filter({ hasText: 'damaged' })).toBeVisible()
  await expect(banner(page).filter({ hasText: 'newer Callboard' })).toBeVisible()
  await label(app, carol, 'Carol')
  expect(await storedRecords(page)).toEqual(expect.arrayContaining([damaged, newer]))

  await page.evaluate(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('No room.', 'QuotaExceededError')
    }
  })
  await label(app, counter.address, 'Unsaved')
  await expect(banner(page).filter({ hasText: 'storage is full' })).toBeVisible()
  expect(Object.values(readJson(await exportWorkspace(app)).collections.labels)).toEqual(['Bob', 'Carol', 'Unsaved'])
  await app.expectAccessible()

  await context.addInitScript(() => {
    const deny = () => {
      throw new DOMException('Access is denied for this document.', 'SecurityError')
    }
    for (const name of ['localStorage', 'sessionStorage']) Object.defineProperty(window, name, { get: deny })
    IDBFactory.prototype.open = deny
  })
  await app.open(counter)
  await page.reload()
  await expect(banner(page)).toContainText('blocks storage')
  await app.connectByDialog()
  await app.send('increment()')
  expect(await counter.read('count')).toBe(1n)
})
