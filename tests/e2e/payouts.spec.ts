import { bob, carol, dave } from '../support/chain'
import { field, press } from '../support/controls'
import { expect, test } from '../support/fixtures'
import { callOf, openQueue } from '../support/queue'
import { demo } from '../support/samples'

const TRANSFER = 'transfer(address,uint256)'
const addButton = (dialog) => dialog.getByRole('button', { name: /^Add/ })

async function openSheet({ app, chain, page }, fields = {}) {
  const token = await chain.deploy(demo.DemoToken)
  await app.open(token)
  await app.connect()
  await expect(app.region('Contract')).toContainText('6 decimals')
  await app.fill(TRANSFER, fields, 'Use a CSV')
  const dialog = page.getByRole('dialog')
  return { token, dialog, paste: (...rows) => field(dialog, 'Rows').fill(rows.join('\n')) }
}

test('a sheet takes nothing from the form unasked, and each bad cell is named @extended', async ({
  app,
  chain,
  page,
}) => {
  const { dialog, paste } = await openSheet({ app, chain, page }, { to: dave, value: '7000000' })
  const problems = dialog.getByRole('alert').getByRole('listitem')
  await paste('recipient,amount', ...Array(7).fill(`${bob},$1.25`))
  await expect(problems).toHaveText(Array(7).fill(/“\$1.25” has a currency sign/))
  await paste('recipient,amount', `eth:${bob},5`, `eth:${carol},6`)
  await expect(problems).toHaveText([/^Row 2, to: “eth:”/, /^Row 3, to: “eth:”/])
  await paste(bob, carol)
  await expect(problems).toHaveText(/Choose the column that holds “value”, or the form’s value/)
  await expect(addButton(dialog)).toHaveCount(0)
  await dialog.getByLabel('value', { exact: true }).selectOption({ label: 'Always “7 DUSD”, from the form' })
  await expect(dialog.getByRole('table', { name: 'Totals' })).toContainText('14 DUSD')
  await expect(addButton(dialog)).toBeVisible()
})

test('a sheet shows every row in its unit, and the total beside the balance @extended', async ({
  app,
  chain,
  page,
}) => {
  const { token, dialog, paste } = await openSheet({ app, chain, page })
  const totals = dialog.getByRole('table', { name: 'Totals' })
  await paste('recipient,amount (DUSD)', ...Array.from({ length: 40 }, (_, at) => `${bob},${at}.25`))
  await expect(dialog.getByRole('region', { name: '40 rows' }).getByRole('listitem')).toHaveCount(40)
  await expect(totals.getByRole('cell')).toHaveText([/./, '790 DUSD', /1,000,000$/])
  await expect(addButton(dialog)).toBeVisible()
  await expect(dialog.getByRole('alert')).toHaveCount(0)

  await paste('recipient,amount', `${bob},100`)
  await expect(dialog.getByRole('alert')).toContainText('row 2 has only 0.0001 DUSD')
  await dialog.getByLabel('Unit of value').selectOption('DUSD')
  await press(dialog, 'Add 1 call to the queue')
  const queue = await openQueue(page)
  await press(queue, 'Use a CSV')
  await paste('to,amount (ETH)', `${carol},9000`, `${dave},1500.5`)
  await expect(dialog.getByRole('alert')).toContainText('The file sends 10,500.5 ETH, and the sender has 9,999.')
  await press(dialog, 'Close')
  await queue.getByRole('button', { name: /^Send/ }).first().click()
  await expect(callOf(page, 1)).toContainText('Confirmed')
  expect(await token.read('balanceOf', [bob])).toBe(100_000_000n)
})

test('a row twice, and a file that was already paid, need a tick in any kind of sheet @extended', async ({
  app,
  chain,
  page,
}) => {
  const { token, dialog, paste } = await openSheet({ app, chain, page })
  const alert = dialog.getByRole('alert')
  await paste('to,value', `${bob},5 DUSD`, `${carol},6 DUSD`, `${bob},5000000`)
  await expect(alert).toContainText('Rows 2 and 4 are the same')
  await expect(addButton(dialog)).toHaveCount(0)
  await paste('to,value', `${bob},5 DUSD`, `${carol},6 DUSD`)
  await press(dialog, 'Add 2 calls to the queue')

  const queue = await openQueue(page)
  const airdrop = ['token_address,receiver,amount', `${token.address},${bob},5`, `${token.address},${carol},6`]
  await press(queue, 'Use a CSV')
  await paste(...airdrop)
  await expect(alert).toContainText('Rows 2 and 3 are already in the queue.')
  await press(dialog, 'Close')
  await press(queue, 'Send one by one')
  await expect(callOf(page, 2)).toContainText('Confirmed')
  await page.reload()
  await press(queue, 'Use a CSV')
  await paste(...airdrop)
  await expect(alert).toContainText('Rows 2 and 3 were already sent, most recently on')
  await expect(addButton(dialog)).toHaveCount(0)
})
