import { field, pick, press } from '../../support/controls'
import { expect, test } from '../../support/fixtures'
import { demo } from '../../support/samples'
import { savedList } from '../../support/workspace'
import { look, lookAtDialog, lookAtPane } from './look'

async function visit({ page }, name) {
  await savedList(page)
    .getByRole('link', { name: new RegExp(`^${name}( \\w+)?$`) })
    .click()
  await expect(page.getByRole('heading', { level: 1, name })).toBeVisible()
}

async function preview(app, signature, fields) {
  const form = await app.fill(signature, fields, 'Preview')
  await expect(form.getByRole('tree')).toBeVisible()
  return form
}

test.beforeEach(async ({ app, page }) => {
  await app.goto()
  await press(page, 'Try the playground')
  await expect(app.form('count()').getByRole('status')).toHaveText(/^0/)
})

test('a first call, and its events', async ({ app, page }) => {
  await look(app, 'contract')
  await look(app, 'field-problem', await app.fill('add(uint256)', { amount: '1,5' }, 'Send'))
  await app.send('add(uint256)', { amount: 2 })
  await look(app, 'confirmed', app.form('add(uint256)'))
  for (let count = 0; count < 8; count++) {
    await app.send('increment()')
    await expect(app.eventRows('Incremented')).toHaveCount(count + 2)
  }
  await press(page, 'More filters')
  await lookAtPane(app, 'events', 'Events')
  await press(page, 'Choose a range')
  await lookAtDialog(app, 'event-range')
  await app.eventRows('Incremented').first().getByRole('button').first().click()
  await lookAtDialog(app, 'event-details')
  await lookAtPane(app, 'activity', 'Activity')
  await lookAtPane(app, 'browse', 'Browse')
  await visit(app, 'Counter')
  await app.fill('count()', {}, 'Plot over past blocks')
  await expect(page.getByRole('img', { name: /by block/ })).toBeVisible()
  await lookAtDialog(app, 'plot')
  await press(page, 'Fund account')
  await lookAtDialog(app, 'fund')
  await press(page, 'Command palette')
  await lookAtDialog(app, 'palette')
  await app.goto('#/')
  await look(app, 'demo-list', page.getByRole('heading', { name: 'Playground · Demo' }))
})

test('previews and a mined transaction', async ({ app, page }) => {
  await visit(app, 'TokenBank')
  const deposit = await preview(app, 'deposit(uint256)', { amount: 5 })
  await look(app, 'preview-revert', deposit)
  await press(deposit, 'Send')
  await expect(deposit.getByRole('alert')).toContainText('would revert')
  await look(app, 'send-stopped', deposit)

  await visit(app, 'VaultDrainer')
  const drain = await preview(app, 'drain()', { 'Value to send': '4 ether' })
  await look(app, 'preview-reentry', drain.getByRole('status'))
  await drain.getByRole('radio', { name: 'Sequence diagram' }).check()
  await look(app, 'preview-sequence', drain.getByRole('group', { name: 'Calls' }))

  await visit(app, 'DemoToken')
  await look(app, 'token')
  const transfer = await app.send('transfer(address,uint256)', { to: `0x${'12'.repeat(20)}`, value: '2.5 DUSD' })
  await press(transfer, 'Copy as code')
  await lookAtDialog(app, 'code')
  await transfer.locator('a[href*="/tx/"]').click()
  await expect(page.getByRole('tree')).toBeVisible()
  await look(app, 'transaction')
})

test('proxies, storage, tokens and bulk reads', async ({ app, page }) => {
  await visit(app, 'HomeMadeProxy')
  await expect(page.getByRole('group', { name: 'Proxy' })).toBeVisible()
  await look(app, 'proxy')
  const storage = await app.fill('Storage', {}, 'Compare with the implementation')
  await expect(storage).toContainText('differs')
  await look(app, 'storage', storage)

  await visit(app, 'DemoBadge')
  await field(page, 'Token id').fill('1')
  await press(page, 'Show')
  await expect(page.getByRole('group', { name: 'Holdings' })).toContainText('Owner')
  await look(app, 'nft')

  await visit(app, 'DemoCards')
  const balances = await app.read('balanceOf(address,uint256)', { account: 'me', id: '1..60' })
  await expect(balances).toContainText('Read 60 rows')
  await look(app, 'bulk', balances)
  await press(balances, 'Use a CSV')
  await field(page, 'Rows').fill('account,id\nme,1\nme,1.5')
  await lookAtDialog(app, 'csv')

  await visit(app, 'MultiSig')
  await pick(
    page,
    (await app.fill('submitTransaction(address,uint256,bytes)')).getByRole('button', { name: 'Build' }),
    'Build a call',
  )
  await field(page, 'Signature').fill('addOwner(address owner)')
  await field(page.getByRole('dialog'), 'owner').fill('me')
  await lookAtDialog(app, 'build-call')
  await pick(page, page.getByRole('button', { name: 'Contract options' }), 'Edit ABI')
  await lookAtDialog(app, 'edit-abi')
})

test('the queue and deploying', async ({ app, page }) => {
  await visit(app, 'Queue')
  await look(app, 'queue-empty')
  await visit(app, 'DemoToken')
  await app.fill('approve(address,uint256)', { spender: 'me', value: 'max' }, 'Add to queue')
  await visit(app, 'TokenBank')
  await app.fill('deposit(uint256)', { amount: 5 }, 'Add to queue')
  await visit(app, 'Queue')
  await press(page, 'Preview')
  await expect(page.getByRole('main')).toContainText('1 of 2 calls would fail')
  await look(app, 'queue')
  await press(page, 'Send one by one')
  await expect(page.getByRole('main')).toContainText('to check before sending')
  await look(app, 'queue-asking')
  await press(page, 'Do not send')
  await press(page.getByRole('listitem', { name: 'Call 1' }), 'Edit')
  await lookAtDialog(app, 'queue-edit')

  await visit(app, 'Deploy')
  await look(app, 'deploy-empty')
  await field(page, 'Artifact or bytecode').fill(JSON.stringify({ contractName: 'Note', ...demo.Note }))
  await look(app, 'deploy', app.form('Deploy'))
})
