import { bob, carol } from '../../support/chain'
import { field, press } from '../../support/controls'
import { expect, test } from '../../support/fixtures'
import { demo } from '../../support/samples'
import { look } from './look'

test('amounts and payouts', async ({ app, chain, page }) => {
  await app.open(await chain.deploy(demo.DemoToken))
  await app.connect()
  const form = await app.fill('transfer(address,uint256)', { to: bob, value: '100' })
  await expect(form).toContainText('raw units')
  await look(app, 'raw-amount', form)

  await press(form, 'Use a CSV')
  const dialog = page.getByRole('dialog')
  const rows = Array.from({ length: 12 }, (_, at) => `${at % 2 ? bob : carol},${(at % 10) + 1}00.25`)
  await field(dialog, 'Rows').fill(['recipient,amount (DUSD)', ...rows].join('\n'))
  const totals = dialog.getByRole('table', { name: 'Totals' })
  await expect(totals).toBeVisible()
  await look(app, 'payout', totals)
})
