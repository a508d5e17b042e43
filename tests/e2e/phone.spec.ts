import { devices } from '@playwright/test'
import { button } from '../support/controls'
import { expect, test } from '../support/fixtures'
import { demo } from '../support/samples'
import { WALLET_NAME } from '../support/wallet'

const { defaultBrowserType: _, ...phone } = devices['iPhone 13']
test.use({ ...phone, deviceScaleFactor: 1 })

async function connectAndSend(app, chain, walletName) {
  const { page } = app
  const counter = await chain.deploy(demo.Counter)
  await app.open(counter)
  await button(page, 'Connect Wallet').tap()
  await expect(button(page, walletName)).toBeVisible()
  await app.expectAccessible()
  await button(page, walletName).tap()
  await expect(page.getByRole('dialog')).toBeHidden()
  await page.reload()
  await expect(page.getByRole('button', { name: /^Account/ })).toBeVisible()
  await app.send('increment()')
  return counter.read('count')
}

test('a phone’s wallet is listed, connects and sends', async ({ app, chain }) => {
  expect(await connectAndSend(app, chain, WALLET_NAME)).toBe(1n)
})

test.describe(() => {
  test.use({ walletOptions: { isLegacy: true } })

  test('so does one that only sets window.ethereum @extended', async ({ app, chain }) => {
    expect(await connectAndSend(app, chain, 'Browser wallet')).toBe(1n)
  })
})

test('the playground works by touch @extended', async ({ app, page }) => {
  const tab = (name) => button(page.getByRole('navigation', { name: 'Panes' }), name).tap()
  await app.goto()
  await expect(button(page, 'Try the playground')).toBeInViewport()
  await button(page, 'Try the playground').tap()
  await expect(app.form('count()')).toBeVisible()
  await tab('Browse')
  await page.getByRole('link', { name: /^DemoToken/ }).tap()
  await expect(app.region('Contract')).toContainText('You hold 1,000,000 DUSD')

  const form = await app.fill('transfer(address,uint256)', { value: '2.5 DUSD' })
  await button(form, 'Choose').tap()
  await page.getByRole('menuitem', { name: /^Vault 0x/ }).tap()
  await button(form, 'Preview').tap()
  await expect(form.getByRole('group', { name: 'Gains and losses' })).toContainText(/Vault.*\+2.5 DUSD/)
  await button(form, 'Send').tap()
  await expect(form.getByRole('status')).toContainText('Confirmed')
  await tab('Events')
  await expect(app.eventRows('2.5 DUSD')).toHaveCount(1)
  await button(page, 'Undo').tap()
  await tab('Contract')
  await expect(app.region('Contract')).toContainText('You hold 1,000,000 DUSD')
})
