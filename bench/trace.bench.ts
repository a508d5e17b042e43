import { expect, test } from '../tests/support/fixtures'
import { deploySafeSwap } from '../tests/support/safeSwap'
import { median, report } from './report'

/** Runs in the page. Times the frame that first shows the tree, from the last answer of the node before it. */
function timeFirstDrawing() {
  new MutationObserver((_, observer) => {
    const tree = document.querySelector('[role=tree]')
    if (!tree) return
    observer.disconnect()
    const answers = performance.getEntriesByType('resource').filter(({ name }) => name.includes(':8545'))
    const answered = Math.max(...answers.map(({ responseEnd }) => responseEnd))
    const rows = tree.querySelectorAll('[role=treeitem]').length
    requestAnimationFrame(() => {
      tree.getBoundingClientRect()
      window.firstDrawing = { ms: performance.now() - answered, rows }
    })
  }).observe(document, { childList: true, subtree: true })
}

for (const [name, times] of [
  ['one swap', 1],
  ['20 swaps, over 160 calls', 20],
] as const) {
  test(`first drawing of a Safe’s MultiSend of ${name}`, async ({ app, chain, page }) => {
    const hash = await (await deploySafeSwap(chain)).swap({ times })
    await page.addInitScript(timeFirstDrawing)
    await app.goto(`#/31337/tx/${hash}`)
    const drawings = []
    for (let run = 0; run < 7; run++) {
      await page.reload()
      drawings.push(await (await page.waitForFunction(() => window.firstDrawing)).jsonValue())
    }
    report(`${name}, rows drawn`, drawings[0].rows, '')
    report(`${name}, from the node’s answer to the tree`, median(drawings.map(({ ms }) => ms)), 'ms')
  })
}

test('a trace is drawn before any name is in', async ({ app, chain, page }) => {
  const hash = await (await deploySafeSwap(chain)).swap()
  await page.route(/\/signatures-[^/]*\.js$/, () => {})
  await app.goto(`#/31337/tx/${hash}`)
  await expect(page.getByRole('tree')).toContainText('0x6a761202')
})
