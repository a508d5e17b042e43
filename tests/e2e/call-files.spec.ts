import { bob, carol } from '../support/chain'
import { field, press } from '../support/controls'
import { chooseFile } from '../support/files'
import { expect, test } from '../support/fixtures'
import { callOf, openQueue } from '../support/queue'
import { demo } from '../support/samples'

const HEADER = 'token_type,token_address,receiver,amount,id'

test('an airdrop file pays in each token’s own decimals, after its totals are checked', async ({
  app,
  chain,
  page,
}) => {
  const token = await chain.deploy(demo.DemoToken)
  const badge = await chain.deploy(demo.DemoBadge)
  await app.open(token)
  await app.connect()
  const queue = await openQueue(page)
  await press(queue, 'Use a CSV')
  const dialog = page.getByRole('dialog')
  const choose = (amount) => {
    const rows = [
      HEADER,
      `erc20,${token.address},${bob},${amount},`,
      `native,,${carol},0.25,`,
      `nft,${badge.address},${carol},,2`,
    ]
    return chooseFile(dialog.getByLabel('CSV file'), 'airdrop.csv', rows.join('\r\n'))
  }
  await choose('2000000')
  await expect(dialog.getByRole('alert')).toContainText('The file sends 2,000,000 DUSD, and the sender has 1,000,000.')
  await expect(dialog.getByRole('button', { name: /^Add/ })).toHaveCount(0)
  await app.expectAccessible()
  await choose('500')
  await expect(dialog.getByRole('table', { name: 'Totals' })).toContainText('500 DUSD')
  await press(dialog, 'Add 3 calls to the queue')
  await press(queue, 'Send one by one')
  await expect(callOf(page, 3)).toContainText('Confirmed')
  expect([await token.read('balanceOf', [bob]), await badge.read('ownerOf', [2n])]).toEqual([500_000_000n, carol])
})

test('a form knows an airdrop file too, and an unused column needs a tick', async ({ app, chain, page }) => {
  const token = await chain.deploy(demo.DemoToken)
  await app.open(token)
  await app.connect()
  await app.fill('transfer(address,uint256)', {}, 'Use a CSV')
  const dialog = page.getByRole('dialog')
  await field(dialog, 'Rows').fill(`${HEADER}\nerc20,${token.address},${bob},500,`)
  await expect(dialog.getByRole('list', { name: 'First rows' })).toContainText('500 DUSD')

  await field(dialog, 'Rows').fill(`asset,to,value\n${token.address},${bob},500`)
  await expect(dialog.getByRole('alert')).toContainText('Column 1, “asset”, holds addresses and is not used.')
  await expect(dialog.getByRole('button', { name: /^Add/ })).toHaveCount(0)
  await dialog.getByRole('checkbox', { name: 'The rows are right as shown' }).check()
  await press(dialog, 'Add 1 call to the queue')
  await openQueue(page)
  await expect(callOf(page, 1)).toContainText('transfer')
})

test('a Safe file is refused where Safe would read it otherwise, and takes a JSON list', async ({ app, page }) => {
  await app.goto('#/31337/queue')
  const choose = (type, x) => {
    const contractMethod = { name: 'pay', payable: false, inputs: [{ name: 'x', type }] }
    const transactions = [{ to: bob, value: '0', data: null, contractMethod, contractInputsValues: { x } }]
    return chooseFile(
      page.getByLabel('Import Safe file'),
      'batch.json',
      JSON.stringify({ chainId: '31337', transactions }),
    )
  }
  const dialog = page.getByRole('dialog')
  await choose('uint256', '1e18')
  await expect(dialog.getByRole('alert')).toContainText('Safe reads “1e18” as hex, which is 7704.')
  await press(dialog, 'Close')
  await choose('address[]', [bob, carol])
  await press(dialog, 'Add 1 call to the queue')
  await expect(callOf(page, 1)).toContainText(carol)
})
