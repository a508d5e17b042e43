import { press } from '../../support/controls'
import { expect, test } from '../../support/fixtures'
import { savedList } from '../../support/workspace'
import { lookAtDialog } from './look'

test('the playground’s stack trace, stepper and source', async ({ app, page }) => {
  await app.goto()
  await press(page, 'Try the playground')
  await savedList(page)
    .getByRole('link', { name: /^TokenBank/ })
    .click()
  const form = await app.fill('deposit(uint256)', { amount: 5 }, 'Preview')
  const stack = form.getByRole('list', { name: 'Stack trace' })
  await expect(stack.getByRole('listitem')).toContainText([
    /ERC20\._spendAllowance ERC20\.sol:\d+/,
    /transferFrom/,
    /TokenBank\.sol:\d+/,
  ])
  await stack.getByRole('button').first().click()
  await expect(app.region('Source').locator('[aria-current]')).toContainText('revert ERC20InsufficientAllowance')
  await lookAtDialog(app, 'stepper')
  await press(form, 'Show in source')
  await expect(app.region('Source').locator('[aria-current]')).toContainText('function deposit(')
  await lookAtDialog(app, 'source')
})
