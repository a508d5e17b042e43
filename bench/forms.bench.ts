import { getAddress, keccak256, toHex } from 'viem'
import { contracts } from '../tests/support/chain'
import { expect, test } from '../tests/support/fixtures'
import { median, report } from './report'

const { Forms } = contracts('tests/contracts/Forms.sol')
const RUNS = 3

const abiText = (count, run) => {
  const inputs = [
    { name: 'to', type: 'address' },
    { name: 'amounts', type: 'uint256[]' },
  ]
  const entry = (_, index) => ({
    type: 'function',
    name: `f${run}_${index}`,
    inputs,
    outputs: [],
    stateMutability: 'nonpayable',
  })
  return JSON.stringify(Array.from({ length: count }, entry), null, 2)
}

/** Different in each run, so that no cache of checksums helps. */
const addressColumn = (count, run) =>
  Array.from({ length: count }, (_, index) =>
    getAddress(keccak256(toHex(`${count} ${run} ${index}`)).slice(0, 42)),
  ).join('\n')

/** A real paste, timed in the page from the paste event to the frame after `selector` holds `text`. */
async function timePaste(page, field, pasted, { selector, text }, andThen = async () => {}) {
  await page.evaluate((value) => navigator.clipboard.writeText(value), pasted)
  await page.evaluate(
    ([selector, text]) => {
      window.elapsed = new Promise((resolve) => {
        const wait = (start) =>
          requestAnimationFrame(() => {
            if (!document.querySelector(selector)?.textContent.includes(text)) wait(start)
            else setTimeout(() => resolve(performance.now() - start))
          })
        addEventListener('paste', () => wait(performance.now()), { once: true, capture: true })
      })
    },
    [selector, text],
  )
  await field.press('ControlOrMeta+V')
  await andThen()
  return page.evaluate(() => window.elapsed)
}

/** After each keystroke: the longest task, which is what blocks input, and how long until the thread is idle again. */
async function reportTyping(name, page, field, keys, target?) {
  await field.focus()
  await page.waitForTimeout(500)
  await page.evaluate(() => {
    window.typing = { task: 0, stretch: 0 }
    let last = performance.now()
    const ticker = setInterval(() => {
      typing.stretch = Math.max(typing.stretch, performance.now() - last)
      last = performance.now()
    })
    const observer = new PerformanceObserver((list) => {
      typing.task = Math.max(typing.task, ...list.getEntries().map(({ duration }) => duration))
    })
    observer.observe({ type: 'longtask' })
    window.stopTyping = () => {
      clearInterval(ticker)
      observer.disconnect()
      return typing
    }
  })
  for (const key of keys) {
    await page.keyboard.press(key)
    await page.waitForTimeout(500)
  }
  const { task, stretch } = await page.evaluate(() => window.stopTyping())
  report(`Typing ${name}, longest task (under 50 ms shows as 0)`, task, 'ms', target)
  report(`Typing ${name}, longest from a key until drawn and idle`, stretch, 'ms')
}

test('from a pasted ABI to usable forms', async ({ app, page, chain }) => {
  const times = []
  for (const count of [100, 1000]) {
    const runs = []
    for (let run = 0; run < RUNS; run++) {
      const { address } = await chain.deploy(Forms)
      await app.goto('#/')
      await page.reload()
      await page.getByRole('combobox', { name: 'Network' }).selectOption('31337')
      await page.getByRole('textbox', { name: 'Contract address' }).fill(address)
      const last = { selector: `form[aria-label^="f${run}_${count - 1}("]`, text: 'address' }
      const box = page.getByRole('textbox', { name: 'ABI', exact: true })
      runs.push(
        await timePaste(page, box, abiText(count, run), last, () => page.locator('main button[type=submit]').click()),
      )
    }
    times.push(median(runs))
    report(`Paste to forms, ${count} functions`, median(runs), 'ms')
  }
  report('Ten times the functions', times[1] / times[0], 'times as long', { atMost: 12 })

  const form = page.locator(`form[aria-label^="f${RUNS - 1}_999("]`)
  await form.locator('h3 button').click()
  await reportTyping('among 1,000 functions', page, form.locator('textarea').last(), [...'1,2,3'], {
    usuallyAtMost: 50,
  })
})

test('pasting a column of addresses', async ({ app, page, chain }) => {
  await app.open(await chain.deploy(Forms))
  const form = await app.fill('count(address[])')
  const field = form.locator('textarea')
  const clearButton = form.getByRole('button', { name: 'Clear' })
  const clear = async () => ((await clearButton.isVisible()) ? clearButton.click() : field.fill(''))
  const keys = ['End', 'Space', 'Backspace', 'x', 'Backspace']
  const times = []
  for (const count of [1000, 10_000]) {
    const runs = []
    for (let run = 0; run < RUNS; run++) {
      await clear()
      const echo = { selector: 'form[aria-label="count(address[])"]', text: `${count.toLocaleString('en')} items` }
      runs.push(await timePaste(page, field, addressColumn(count, run), echo))
    }
    times.push(median(runs))
    report(`Paste to calldata, ${count} addresses`, median(runs), 'ms')
    await reportTyping(`in ${count} addresses`, page, field.first(), keys, { usuallyAtMost: 50 })
  }
  report('Ten times the addresses', times[1] / times[0], 'times as long', { atMost: 12 })

  await form.getByRole('button', { name: 'Text' }).click()
  await reportTyping('in 10000 addresses switched to one text', page, field, keys)
  await form.getByRole('button', { name: 'Read', exact: true }).click()
  await expect(form.getByRole('status')).toContainText('10000')
})
