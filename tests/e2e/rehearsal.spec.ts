import { getAddress, pad } from 'viem'
import { group, openAmong, plainMethodsOnly } from '../integration/evm/screen'
import { deploySamples } from '../integration/evm/world'
import { alice, bob } from '../support/chain'
import { press } from '../support/controls'
import { expect, test } from '../support/fixtures'

async function sendAs(page, address) {
  await page.getByRole('button', { name: /^Account/ }).click()
  await page.getByRole('menuitem', { name: 'Send as any address' }).click()
  await page.getByLabel('Sender address', { exact: true }).fill(address)
  await press(page, 'Use this sender')
}

test('a rehearsal runs writes as anyone, and reaches neither the wallet nor the chain @extended', async ({
  app,
  chain,
  page,
  rpcProxy,
  wallet,
}) => {
  const { gold } = await deploySamples(chain)
  const head = await chain.client.getBlockNumber()
  plainMethodsOnly(rpcProxy)
  await app.open(gold)
  await app.connect()
  const bar = app.region('Rehearsal')
  const transfers = app
    .region('Events')
    .getByRole('row')
    .filter({ hasText: /Transfer\b/ })
  const expectBalance = async (account, text) =>
    expect((await app.read('balanceOf(address)', { account })).getByRole('status')).toContainText(text)

  await page.getByRole('switch', { name: 'Rehearsal' }).click()
  await expect(bar).toContainText(`from block ${head}`)
  await app.send('transfer(address,uint256)', { to: bob, value: '30 GOLD' })
  await sendAs(page, bob)
  const transfer = await app.fill('transfer(address,uint256)', { to: alice, value: '4 GOLD' }, 'Preview')
  await expect(group(transfer, 'Gains and losses')).toContainText('−4 GOLD')
  await expect(transfer).toContainText('no real node has checked it')
  await app.send('transfer(address,uint256)')
  await expectBalance(bob, '26 GOLD')
  await expect(transfers).toHaveCount(3)
  await app.expectAccessible()

  await press(bar, 'Undo')
  await expect(transfers).toHaveCount(2)
  await expect(app.region('Activity').getByText('Confirmed')).toHaveCount(1)
  await expect(transfer).not.toContainText('Confirmed')
  await expectBalance(bob, '30 GOLD')
  await press(bar, 'Reset')
  await expect(transfers).toHaveCount(1)

  // What was vetted for the rehearsal must not be offered to the wallet afterwards.
  await sendAs(page, alice)
  const approve = await app.fill('approve(address,uint256)', { spender: bob, value: 'max' }, 'Send')
  await expect(approve.getByRole('button', { name: 'Send anyway' })).toBeVisible()
  await press(bar, 'Leave')
  await expect(bar).toBeHidden()
  await expect(approve.getByRole('button', { name: 'Send anyway' })).toBeHidden()

  expect(wallet.requestsFor('eth_sendTransaction')).toEqual([])
  expect(rpcProxy.requests.filter(({ method }) => method.includes('send'))).toEqual([])
  expect(await chain.client.getBlockNumber()).toBe(head)
})

test('a rehearsal needs no wallet, and can fund an account and advance time @extended', async ({
  app,
  chain,
  page,
}) => {
  const { vault } = await deploySamples(chain)
  const stranger = getAddress(pad('0x5712a9e5', { size: 20, dir: 'right' }))
  await openAmong(app, { Vault: vault })
  await page.getByRole('switch', { name: 'Rehearsal' }).click()
  const bar = app.region('Rehearsal')
  const dialog = page.getByRole('dialog')
  await sendAs(page, stranger)

  const deposit = await app.fill('deposit()', { 'Value to send': '3 ether' }, 'Preview')
  await expect(deposit.getByRole('status')).toContainText('Would fail: the sender has less ETH than the value.')
  await press(bar, 'Fund account')
  await dialog.getByLabel('Amount', { exact: true }).fill('lots')
  await expect(dialog).toContainText('“lots” is not a number')
  await app.expectAccessible()
  await dialog.getByLabel('Amount', { exact: true }).fill('3 ETH')
  await press(dialog, 'Fund')
  await expect(deposit).toContainText('The chain has changed since it ran.')
  await app.send('deposit()')

  await press(bar, 'Advance time')
  await dialog.getByLabel('Duration', { exact: true }).fill('3700 days')
  await press(dialog, 'Advance')
  await expect(page.getByText(/time is now/)).toContainText(
    String(new Date(Date.now() + 3700 * 86_400_000).getFullYear()),
  )

  await app.region('Activity').locator('a[href*="/tx/"]').first().click()
  await expect(group(page.getByRole('main'), 'Gains and losses')).toContainText(/You.*−3 ETH.*Vault.*\+3 ETH/)
  expect(await vault.read('balances', [stranger])).toBe(0n)
})

test('the playground needs no wallet and no network, and its links survive a reload @extended', async ({
  app,
  page,
  rpcProxy,
  site,
}) => {
  const elsewhere = []
  page.on('request', (request) => request.url().startsWith(site.url) || elsewhere.push(request.url()))
  await app.goto()
  await press(page, 'Try the playground')
  await expect(app.region('Playground')).toBeVisible()
  const count = app.form('count()').getByRole('status')

  await app.send('increment()')
  await expect(count).toHaveText('1')
  await expect(app.region('Events').getByRole('row').filter({ hasText: 'Incremented' })).toHaveCount(1)
  await page.reload()
  await expect(count).toHaveText('0')

  await page
    .getByRole('link', { name: /VaultDrainer/ })
    .first()
    .click()
  const drain = await app.fill('drain()', { 'Value to send': '1 ether' }, 'Preview')
  await expect(drain.getByRole('alert')).toContainText('Re-entry: VaultDrainer calls back into LeakyVault.withdraw')

  await page.getByRole('link', { name: 'Check', exact: true }).click()
  await press(page, 'Try a permit')
  await expect(app.region('What it does')).toContainText(/any amount of.*Spender without code/)
  await press(page, 'Clear')
  await press(page, 'Try a Safe transaction')
  await expect(page.getByRole('group', { name: 'Gains and losses' })).toContainText(/DemoSafe.*−100 DEUR/)
  await page
    .getByRole('navigation', { name: 'Workspace' })
    .getByRole('link', { name: /^PermitToken/ })
    .click()
  const permit = await app.fill('permit(address,address,uint256,uint256,uint8,bytes32,bytes32)', {}, 'Fill by signing')
  await expect(permit.getByRole('alert')).toContainText('nothing can be signed here')
  expect(elsewhere).toEqual([])
  expect(rpcProxy.requests).toEqual([])
})
