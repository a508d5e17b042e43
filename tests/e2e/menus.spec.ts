import { button } from '../support/controls'
import { expect, test } from '../support/fixtures'
import { demo } from '../support/samples'

test('a menu is worked by keyboard, and gives the focus back', async ({ app, chain, page }) => {
  await app.open(await chain.deploy(demo.Counter))
  const trigger = button(page, 'Contract options')
  const items = page.getByRole('menuitem')
  await trigger.press('Enter')
  await expect(items.first()).toBeFocused()
  await page.keyboard.press('ArrowDown')
  await expect(items.nth(1)).toBeFocused()
  await page.keyboard.press('Escape')
  await expect(trigger).toBeFocused()
  await expect(trigger).toHaveAttribute('aria-expanded', 'false')

  await trigger.press('ArrowDown')
  await expect(items.first()).toBeFocused()
  await page.keyboard.press('Enter')
  await expect(page.getByRole('dialog').getByRole('textbox').first()).toBeFocused()
  await page.keyboard.press('Escape')
  await expect(trigger).toBeFocused()

  await trigger.click()
  await expect(items.first()).toBeVisible()
  await page.mouse.click(600, 500)
  await expect(items).toHaveCount(0)
})
