import { fileURLToPath } from 'node:url'
import { deployDemo } from '../../demo/deploy'
import { press } from '../support/controls'
import { expect } from '../support/fixtures'
import { demo } from '../support/samples'
import { test as base } from '../support/tronFixtures'
import { savedLink } from '../support/workspace'

export const inDocs = (name) => fileURLToPath(new URL(`../../docs/${name}`, import.meta.url))

/** CI only checks the examples, and leaves the committed pictures alone. */
const pictureFile = (name) => (process.env.CI ? `test-results/manual/${name}.png` : inDocs(`${name}.png`))

export const test = base.extend({
  /** The demo's contracts, deployed as `npm start` deploys them. */
  async listed({ chain }, use) {
    await use(await deployDemo({ request: (method, params) => chain.client.request({ method, params }) }, demo))
  },

  /** Where each example starts: the demo's Counter, with the demo account in use. */
  async onDemo({ app, page, context, listed }, use) {
    await context.route('**/local-contracts.json', (route) => route.fulfill({ json: { contracts: listed } }))
    await app.goto()
    await visit(page, 'Counter')
    await press(page, 'Use demo account')
    await use(app)
  },
})

/** Opens a contract or a screen from the sidebar. */
export async function visit(page, name) {
  await savedLink(page, new RegExp(`^${name}( \\w+)?$`)).click()
  await expect(page.getByRole('heading', { level: 1, name })).toBeVisible()
}

/** Takes away the pointer's and the keyboard's highlights. */
async function letGo(page) {
  await page.mouse.move(0, 0)
  await page.evaluate(() => document.activeElement?.blur())
}

export function scrollToTop(locator, margin) {
  return locator.evaluate((element, pixels) => {
    element.style.scrollMarginTop = `${pixels}px`
    element.scrollIntoView({ block: 'start' })
  }, margin)
}

export async function shootWindow(page, name) {
  await letGo(page)
  await page.screenshot({ path: pictureFile(name), animations: 'disabled' })
}

/** Writes docs/pictures/<name>.png: the smallest rectangle that holds all the parts, with a margin around it. */
export async function shoot(page, name, parts, margin = 0) {
  await letGo(page)
  await scrollToTop(parts[0], margin)
  const boxes = await Promise.all(parts.map((part) => part.boundingBox()))
  const x = Math.min(...boxes.map((box) => box.x)) - margin
  const y = Math.min(...boxes.map((box) => box.y)) - margin
  const width = Math.max(...boxes.map((box) => box.x + box.width)) + margin - x
  const height = Math.max(...boxes.map((box) => box.y + box.height)) + margin - y
  expect(y + height, 'The picture must fit in the window').toBeLessThanOrEqual(page.viewportSize().height)
  await page.screenshot({
    path: pictureFile(`pictures/${name}`),
    clip: { x, y, width, height },
    animations: 'disabled',
  })
}
