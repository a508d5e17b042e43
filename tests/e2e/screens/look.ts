import { expect } from '@playwright/test'

const SIZES = { phone: { width: 375, height: 760 }, wide: { width: 1440, height: 900 } }

/** Runs in the page. Only a table or a diagram may scroll sideways. */
function sidewaysScrollers() {
  const scrolls = (element) =>
    element.scrollWidth > element.clientWidth && /auto|scroll/.test(getComputedStyle(element).overflowX)
  const found = [...document.querySelectorAll('body *:not(figure, textarea, :has(> table))')].filter(scrolls)
  if (document.documentElement.scrollWidth > innerWidth) found.push(document.documentElement)
  return found.map((element) => element.outerHTML.slice(0, 160))
}

/** Checks what is on screen at both sizes and in both themes, and leaves a picture of each in test-results/screens. */
export async function look(app, name, subject?) {
  const { page } = app
  for (const [size, viewport] of Object.entries(SIZES)) {
    await page.setViewportSize(viewport)
    await subject?.evaluate((element) => element.scrollIntoView({ block: 'start' }))
    for (const colorScheme of ['dark', 'light']) {
      await page.emulateMedia({ colorScheme })
      await page.screenshot({ path: `test-results/screens/${name}-${size}-${colorScheme}.png`, animations: 'disabled' })
    }
    expect.soft(await page.evaluate(sidewaysScrollers), `${name}, ${size}`).toEqual([])
    expect.soft(await app.violations(), `${name}, ${size}`).toEqual([])
  }
}

/** As `look`, for the dialog that is open, which it then closes. */
export async function lookAtDialog(app, name) {
  await expect(app.page.getByRole('dialog')).toBeVisible()
  await look(app, name)
  await app.page.keyboard.press('Escape')
  await expect(app.page.getByRole('dialog')).toBeHidden()
}

/** As `look`, with a phone showing this tab. */
export async function lookAtPane(app, name, tab) {
  await app.page.setViewportSize(SIZES.phone)
  await app.page.getByRole('navigation', { name: 'Panes' }).getByRole('button', { name: tab }).click()
  await look(app, name)
}
