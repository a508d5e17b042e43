import { encodeFunctionData } from 'viem'
import { App } from '../support/app'
import { bob } from '../support/chain'
import { press } from '../support/controls'
import { expect, test } from '../support/fixtures'
import { demo, oddities } from '../support/samples'
import { label, rename, savedList } from '../support/workspace'

const TRANSFER = 'transfer(address,uint256)'

test('contracts are renamed, grouped and removed with undo; labels show everywhere; a call is repeated @extended', async ({
  app,
  page,
  chain,
  wallet,
}) => {
  const token = await chain.deploy(demo.DemoToken)
  await app.open(token)
  await rename(page, 'Payroll', 'Treasury')
  await expect(savedList(page)).toContainText(/Local chain · Treasury\s*Payroll/)
  await press(page, 'Undo')
  await expect(savedList(page)).not.toContainText('Treasury')
  await rename(page, 'Payroll', 'Treasury')

  await label(app, bob, 'Bob’s laptop')
  await app.expectAccessible()
  await press(page, 'Remove Payroll')
  await expect(savedList(page)).not.toContainText('Payroll')
  await page.getByRole('button', { name: 'Undo' }).last().click()
  await savedList(page)
    .getByRole('link', { name: /^Payroll/ })
    .click()

  await app.connect()
  const form = await app.send(TRANSFER, { to: bob, value: '2.5 DUSD' })
  for (const place of [form, app.region('Events'), app.region('Activity')]) {
    await expect(place).toContainText('Bob’s laptop')
  }

  await app.fill(TRANSFER, { value: '1' })
  await press(app.region('Activity'), 'Repeat')
  await expect(form.getByLabel('value', { exact: true })).toHaveValue('2500000')
  expect(wallet.sent).toHaveLength(1)
  await app.send(TRANSFER)
  expect(await token.read('balanceOf', [bob])).toBe(5_000_000n)

  await press(page, 'Command palette')
  await page.getByRole('dialog').getByRole('combobox').fill('netw')
  await page.keyboard.press('Enter')
  await expect(page.getByRole('heading', { name: 'Networks', level: 1 })).toBeVisible()
  await page.keyboard.press('Control+k')
  await page.getByRole('dialog').getByRole('combobox').fill('payroll allow')
  await page.keyboard.press('Enter')
  await expect(app.form('allowance(address,address)')).toBeInViewport()
})

test('a copied link opens the same call on a clean browser, and never overwrites a saved ABI', async ({
  app,
  page,
  browser,
  chain,
}) => {
  const odd = await chain.deploy(oddities.Oddities)
  const echo = 'echo((address,uint64[],bool),uint256,uint256)'
  const args = [{ buyer: bob, ids: [9007199254740993n], paid: true }, 10n ** 18n, 604_800n]
  const calldata = encodeFunctionData({ abi: odd.abi, functionName: 'echo', args })
  await app.open(odd)
  const fields = { order: `(${bob}, [9007199254740993], true)`, 'argument 2': '1 ether', 'argument 3': '7 days' }
  const form = await app.fill(echo, fields, 'Copy link')
  const link = await app.clipboard()

  await press(form, 'Copy as code')
  for (const [language, text] of Object.entries({
    viem: 'from "viem"',
    ethers: 'from "ethers"',
    Solidity: 'staticcall',
    cast: 'cast call',
  })) {
    await page.getByRole('dialog').getByText(language, { exact: true }).click()
    await press(page, 'Copy code')
    expect(await app.clipboard()).toContain(text)
  }
  await app.expectAccessible()
  await page.keyboard.press('Escape')

  const clean = new App(await browser.newPage(), '')
  await clean.goto(link)
  await expect(clean.form(echo)).toContainText(calldata)
  await expect(clean.form(echo)).toBeInViewport()
  await expect(clean.form('stored()').getByRole('status')).toHaveText(/^7/)
  await clean.page.close()

  await app.open({ address: odd.address, abi: ['function claimReward()'] })
  await expect(page.getByText('This link brings its own ABI.')).toBeVisible()
  await expect(app.form('claimReward()')).toBeVisible()
  await app.open({ address: odd.address })
  await page.reload()
  await expect(app.form('store(uint256)')).toBeVisible()
  await expect(app.form('claimReward()')).toHaveCount(0)
})
