// Each test follows the example that opens one page of docs/, checks what the page says, and takes its picture.
import { App } from '../support/app'
import { alice, bob } from '../support/chain'
import { field, pick, press } from '../support/controls'
import { expect, routeRpc } from '../support/fixtures'
import { demo } from '../support/samples'
import { base58 } from '../support/tronApi'
import { TestTronLink } from '../support/tronLink'
import { scrollToTop, shoot, shootWindow, test, visit } from './fixtures'

const TRANSFER = 'transfer(address,uint256)'
const DEPOSIT = 'deposit(uint256)'

const group = (scope, name) => scope.getByRole('group', { name, exact: true })
const accountMenu = (page) => page.getByRole('button', { name: /^Account/ })

// Tall, so that a whole form fits in a picture.
test.use({ viewport: { width: 1440, height: 1600 } })

test('first-call.md', async ({ onDemo: app, page }) => {
  await page.setViewportSize({ width: 1280, height: 860 })
  const count = app.form('count()').getByRole('status')
  await expect(count).toHaveText(/^0/)
  await app.send('increment()')
  await expect(count).toHaveText(/^1/)
  await expect(app.eventRows('Incremented')).toHaveCount(1)
  await shootWindow(page, 'pictures/first-call')
})

test('forms.md', async ({ onDemo: app, page }) => {
  await visit(page, 'DemoToken')
  const form = await app.fill(TRANSFER, { to: 'me', value: '2.5' })
  await field(form, 'value').blur()
  await expect(field(form, 'value')).toHaveAttribute('aria-invalid', 'true')
  await app.fill(TRANSFER, { value: '2.5 DUSD' })
  await expect(form).toContainText(/2500000.*Calldata/)
  await shoot(page, 'forms', [form])
})

test('preview.md and the README', async ({ onDemo: app, page }) => {
  await page.setViewportSize({ width: 1440, height: 900 })
  await visit(page, 'VaultDrainer')
  const form = await app.fill('drain()', { 'Value to send': '1 ether' }, 'Preview')
  await expect(form.getByRole('status')).toContainText('Would succeed')
  await expect(group(form, 'Gains and losses')).toContainText(/You.*\+2 ETH.*LeakyVault.*−2 ETH/)
  await expect(form.getByRole('alert')).toContainText('Re-entry')
  await expect(form.getByRole('treeitem', { name: /LeakyVault\W*withdraw/ })).toHaveCount(3)

  await scrollToTop(form, -5)
  await shootWindow(page, 'screenshot')

  await page.setViewportSize({ width: 1440, height: 1600 })
  await form.getByRole('radio', { name: 'Sequence diagram' }).check()
  await expect(form.getByRole('figure')).toBeVisible()
  await shoot(page, 'preview', [group(form, 'Gains and losses'), group(form, 'Calls')], 8)
})

test('traces.md', async ({ onDemo: app, page }) => {
  await visit(page, 'TokenBank')
  const form = await app.fill(DEPOSIT, { amount: 5000000 }, 'Preview')
  await expect(form.getByRole('status')).toContainText('Would revert')
  const stack = form.getByRole('list', { name: 'Stack trace' })
  await expect(stack.getByRole('listitem')).toContainText([
    'ERC20._spendAllowance',
    'ERC20.transferFrom',
    'TokenBank.deposit',
  ])
  await page.setViewportSize({ width: 1280, height: 720 })
  await stack.getByRole('button').first().click()
  await expect(app.region('Source').locator('[aria-current]')).toContainText('revert ERC20InsufficientAllowance')
  await shootWindow(page, 'pictures/traces')
})

test('what-if.md', async ({ onDemo: app, page }) => {
  await visit(page, 'TokenBank')
  const form = await app.fill(DEPOSIT, { amount: 2000000000000 }, 'Preview')
  await expect(form.getByRole('status')).toContainText('Would revert')
  await press(form, 'Assume the tokens and the allowance')
  await expect(form.getByRole('status')).toContainText('Would succeed')
  await expect(form).toContainText('What if')
  await expect(group(form, 'Gains and losses')).toContainText(/−2,?000,?000 DUSD/)
  await shoot(page, 'what-if', [form.getByRole('heading').first(), group(form, 'Gains and losses')], 8)
})

test('signing.md', async ({ onDemo: app, page }) => {
  await pick(page, accountMenu(page), 'Act as a Safe…')
  await pick(page, page.getByRole('dialog').getByRole('button', { name: 'Choose' }), 'DemoSafe')
  await press(page, 'Act as this Safe')
  await visit(page, 'PermitToken')
  const form = await app.fill(TRANSFER, { to: bob, value: '100 DEUR' }, 'Send')
  await expect(form.getByRole('status')).toContainText('Proposed')
  await form.getByRole('link', { name: 'Open the proposal' }).click()
  await expect(app.region('Signatures')).toContainText('1 of 2')
  await expect(app.region('What it does')).toContainText('100 DEUR')
  await expect(app.region('Digests')).toBeVisible()
  await expect(group(page, 'Gains and losses')).toContainText('−100 DEUR')
  await shoot(page, 'signing', [app.region('What it does'), group(page, 'Gains and losses')], 8)
  await shoot(page, 'signing-digests', [app.region('Digests'), app.region('Signatures')], 8)

  await pick(page, accountMenu(page), 'Demo account 2')
  await press(page, 'Sign')
  await press(page, 'Execute')
  await expect(app.region('Signatures').getByRole('status')).toContainText('Confirmed')
})

test('events.md', async ({ onDemo: app, page }) => {
  await page.setViewportSize({ width: 1440, height: 800 })
  await visit(page, 'Oracle')
  for (const [index, question] of ['ETH/USD', 'BTC/USD'].entries()) {
    await app.send('request(string)', { question })
    await expect(app.eventRows('Requested')).toHaveCount(index + 1)
  }
  await app.send('answer(uint256,string)', { id: 1, text: '3000' })
  await press(page, 'More filters')
  await field(page, 'Filter by id').fill('1')
  await expect(app.eventRows(/Requested|Answered/)).toHaveText([/3000/, /ETH\/USD/])
  await shoot(page, 'events', [app.region('Events')])
})

test('identify.md', async ({ onDemo: app, page }) => {
  await visit(page, 'NoteFactory')
  await app.send('create(string)', { text: 'Good morning' })
  await app
    .eventRows('NoteCreated')
    .getByRole('link', { name: /^0x\w{4}…/ })
    .last()
    .click()
  await expect(app.form('text()').getByRole('status')).toContainText('Good morning')
  await expect(app.region('Contract')).toContainText(/same code/i)
  await shoot(page, 'identify', [page.getByRole('heading', { level: 1 }), app.form('rewrite(string)')], 12)
})

test('low-level.md', async ({ onDemo: app, page }) => {
  await visit(page, 'HomeMadeProxy')
  await expect(app.form('step()').getByRole('status')).toHaveText(/^0/)
  const storage = await app.fill('Storage', {}, 'Compare with the implementation')
  await expect(storage).toContainText(/step.*0.*5/)
  await expect(storage).toContainText('differs')
  await shoot(page, 'low-level', [storage])
})

test('bulk-and-queue.md', async ({ onDemo: app, page }) => {
  await visit(page, 'DemoToken')
  const approve = await app.fill('approve(address,uint256)')
  await pick(page, approve.getByRole('button', { name: 'Choose' }), 'TokenBank')
  await app.fill('approve(address,uint256)', { value: '5 DUSD' }, 'Add to queue')
  await visit(page, 'TokenBank')
  await app.fill(DEPOSIT, { amount: 5000000 }, 'Add to queue')
  await visit(page, 'Queue')
  await press(page, 'Preview')
  const calls = ['Call 1', 'Call 2'].map((name) => page.getByRole('listitem', { name }))
  for (const call of calls) await expect(call).toContainText('Would succeed')
  await shoot(page, 'queue', [app.region('Queue')], 8)
  await press(page, 'Send one by one')
  await expect(app.region('Queue')).toContainText('Every call has gone through')

  await visit(page, 'DemoCards')
  const balances = await app.read('balanceOf(address,uint256)', { account: 'me', id: '1..700' })
  await expect(balances).toContainText('Read 700 rows')
})

test.describe(() => {
  test.use({ chainOptions: { chainId: 100 } })

  test('networks.md', async ({ app, page, context, chain }) => {
    await routeRpc(context, 'https://rpc.gnosischain.com/**', chain.url)
    await app.goto('#/networks')
    await press(page, 'Find a chain')
    const dialog = page.getByRole('dialog')
    await dialog.getByRole('searchbox').fill('gnosis')
    await dialog
      .getByRole('button', { name: /^Gnosis/ })
      .first()
      .click()
    await expect(dialog.getByLabel('Currency symbol')).toHaveValue(/xdai/i)
    await shoot(page, 'networks', [dialog])
    await press(dialog, 'Check and save')
    await expect(dialog).toBeHidden()
    await expect(page.getByRole('main')).toContainText('Gnosis')
  })
})

test('tron.md', async ({ app, page, context, tron }) => {
  await new TestTronLink(tron).install(context)
  const token = await tron.deploy('DemoToken', demo.DemoToken)
  await app.goto()
  await page.getByLabel('Contract address').fill(`https://tronscan.org/#/token20/${base58(token.address)}`)
  await press(page, 'Open')
  await expect(app.form('symbol()').getByRole('status')).toContainText('DUSD')
  await press(page, 'Connect Wallet')
  await page.getByRole('button', { name: 'TronLink' }).click()
  await expect(accountMenu(page)).toBeVisible()
  const form = await app.send(TRANSFER, { to: base58(bob), value: '2.5 DUSD' })
  await expect(form.getByRole('status')).toContainText(/energy.*Fee limit/)
  await shoot(page, 'tron', [form])
})

test('links-and-files.md', async ({ onDemo: app, page, browser, site }) => {
  await visit(page, 'DemoToken')
  const form = await app.fill(TRANSFER, { to: 'me', value: '2.5 DUSD' }, 'Copy link')
  await expect.poll(() => app.clipboard()).toContain('args=')
  const reader = new App(await browser.newPage(), site.url)
  await reader.page.goto(await app.clipboard())
  await expect(field(reader.form(TRANSFER), 'to')).toHaveValue(alice)
  await expect(field(reader.form(TRANSFER), 'value')).toHaveValue('2500000')
  await reader.page.close()

  await press(form, 'Copy as code')
  await expect(page.getByRole('dialog')).toContainText(/cast send.*2500000/s)
  await shoot(page, 'links', [page.getByRole('dialog')])
})
