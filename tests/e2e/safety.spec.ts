import { readFileSync } from 'node:fs'
import { contracts } from '../support/chain'
import { distFolder, expect, test } from '../support/fixtures'
import { demo } from '../support/samples'

const { Hostile } = contracts('tests/contracts/Hostile.sol')
const MARKUP = '<svg onload="window.pwned=1"><a href="javascript:window.pwned=1">x</a></svg>'

async function expectInert(page) {
  const found = await page.evaluate(() => ({
    pwned: window.pwned,
    elements: [...document.querySelectorAll('body script, b, [onerror], [onload], img[src=x], iframe, object')].length,
    links: [...document.links].map(({ href }) => href).filter((href) => !href.startsWith('http')),
  }))
  expect(found).toEqual({ pwned: undefined, elements: 0, links: [] })
}

test('markup and script URLs from contracts, ABIs and links stay text', async ({ app, page, chain, wallet }) => {
  const { address } = await chain.deploy(Hostile)
  const named = { type: 'function', name: '<b>bold</b>', stateMutability: 'view', outputs: [], doc: MARKUP }
  const abi = [...Hostile.abi, { ...named, inputs: [{ name: MARKUP, type: 'string', internalType: MARKUP }] }]
  await app.open({ address, abi }, { fn: 'say(string)', args: [MARKUP] })
  await expect(app.region('Contract')).toContainText('<img src=x onerror=')
  await expect(app.form('website()').getByRole('status')).toContainText('javascript:window.pwned=1')
  await expect(app.form('logo()').getByRole('status')).toContainText('data:image/svg+xml')
  await expect(await app.fill('<b>bold</b>(string)')).toContainText(MARKUP)
  await app.connect()
  expect(wallet.sent).toEqual([])

  await app.send('say(string)')
  await expect(app.region('Events').getByRole('row').filter({ hasText: 'Said' })).toContainText('<svg onload=')
  await expect(await app.fill('refuse()', {}, 'Preview')).toContainText('<script>window.pwned=1</script>')
  await page.keyboard.press('Control+k')
  await page.getByRole('dialog').getByRole('combobox').fill('bold')
  await expect(page.getByRole('option', { name: '<b>bold</b>(string)' })).toBeVisible()
  await expectInert(page)
  await page.keyboard.press('Escape')

  await app.open({ address }, { fn: MARKUP, from: MARKUP, block: MARKUP, abi: MARKUP })
  await expect(page.getByRole('alert').filter({ hasText: 'The link’s ABI cannot be read' })).toBeVisible()
  await expectInert(page)
  await app.goto(`#/31337/${encodeURIComponent(MARKUP)}`)
  await expect(page.getByRole('heading', { name: /cannot be read|not an address/i })).toBeVisible()
  await expectInert(page)
})

test('the policy refuses inline and evaluated script', async ({ app, page, pageProblems }) => {
  const policy = /Content-Security-Policy" content="(.*?)"/.exec(readFileSync(`${distFolder}/index.html`, 'utf8'))[1]
  expect(policy.replaceAll('&#39;', "'")).toMatch(/default-src 'none'; script-src 'self';/)
  await app.goto()
  const blocked = await page.evaluate(
    () =>
      new Promise((resolve) => {
        const seen = []
        document.addEventListener('securitypolicyviolation', ({ blockedURI }) => {
          if (seen.push(blockedURI) === 4) resolve(seen.sort())
        })
        document.body.append(Object.assign(document.createElement('script'), { textContent: 'window.pwned = 1' }))
        // From a timer, because the debugger's own calls are exempt from the policy.
        setTimeout(() => setTimeout('window.pwned = 1'))
      }),
  )
  // The header and the meta element each refuse both.
  expect(blocked).toEqual(['eval', 'eval', 'inline', 'inline'])
  expect(await page.evaluate(() => window.pwned)).toBeUndefined()
  await expect.poll(() => pageProblems).toHaveLength(4)
  pageProblems.length = 0
})

test('a panel that fails leaves the rest of the page working', async ({ app, page, context, chain }) => {
  const counter = await chain.deploy(demo.Counter)
  await context.route('**/EventsPanel-*.js', (route) => route.abort())
  await app.open(counter)
  await expect(page.getByRole('alert').filter({ hasText: 'The event log could not be shown.' })).toBeVisible()
  await app.connect()
  await app.send('increment()')
  await expect(app.region('Activity')).toContainText('Confirmed')
})
