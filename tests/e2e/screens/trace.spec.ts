import { press } from '../../support/controls'
import { expect, test } from '../../support/fixtures'
import { deploySafeSwap } from '../../support/safeSwap'
import { look } from './look'

test('a Safe’s swaps, in the page and in the whole window', async ({ app, page, chain }) => {
  const { swap } = await deploySafeSwap(chain)
  const calls = page.getByRole('group', { name: 'Calls', exact: true })
  await app.goto(`#/31337/tx/${await swap()}`)
  await expect(calls).toContainText('5 UNI-V2, amountOutMin')
  await look(app, 'trace-safe', calls)

  await app.goto(`#/31337/tx/${await swap({ times: 2, leastAtLast: 10n ** 30n })}`)
  await press(page, 'Go to the revert')
  await press(page, 'Full window')
  await expect(calls).toContainText('5 UNI-V2, amountOutMin')
  await look(app, 'trace-window')
})
