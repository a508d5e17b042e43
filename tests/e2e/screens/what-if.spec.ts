import { bob, carol } from '../../support/chain'
import { field, press } from '../../support/controls'
import { expect, test } from '../../support/fixtures'
import { demo } from '../../support/samples'
import { look, lookAtDialog } from './look'

test('assumptions, and a transaction that is run again', async ({ app, page, chain }) => {
  const token = await chain.deploy(demo.DemoToken)
  const sent = { ...token, account: bob, functionName: 'transfer', args: [carol, 9_000_000n], gas: 100_000n }
  const hash = await chain.client.writeContract(sent)
  await chain.client.waitForTransactionReceipt({ hash })
  await app.open(token)
  await app.goto(`#/31337/tx/${hash}`)
  await press(page, 'Edit and run again')
  const form = await app.fill('transfer(address,uint256)', { value: '4 DUSD' }, 'Preview')
  await press(form, 'Assume the tokens')
  await expect(form.getByRole('table', { name: 'What changed' })).toContainText('Succeeds')
  await look(app, 'what-if-rerun', form.getByRole('button', { name: 'Preview' }))
  await press(page, 'Change')
  await look(app, 'what-if-scope', page.getByText('Reads and previews run'))
  await press(page, 'Assume…')
  const dialog = page.getByRole('dialog')
  await field(dialog, 'Token').fill(carol)
  await field(dialog, 'Amount').fill('5')
  await press(dialog, 'Assume')
  await expect(dialog.getByRole('alert')).toContainText('It may be no token')
  await lookAtDialog(app, 'what-if-refused')
})
