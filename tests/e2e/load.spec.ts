import { readFileSync } from 'node:fs'
import { numberToHex } from 'viem'
import { bob } from '../support/chain'
import { press } from '../support/controls'
import { expect, test } from '../support/fixtures'
import { demo } from '../support/samples'
import { chooseWorkspace, savedList, storeRecentPayments } from '../support/workspace'

test('many recent transactions share one poll, which notices when they are undone @extended', async ({
  app,
  page,
  chain,
  rpcProxy,
}) => {
  const token = await chain.deploy(demo.DemoToken)
  const start = await chain.client.getBlock()
  const before = await chain.client.snapshot()
  await storeRecentPayments(app, chain, 28)
  rpcProxy.reset()
  await page.reload()

  const count = (isCounted) => rpcProxy.requests.filter(isCounted).length
  const polls = () => count(({ params }) => params?.[0] === numberToHex(start.number + 28n))
  await expect.poll(polls).toBeGreaterThan(1)
  expect(count(({ method }) => method === 'hardhat_metadata')).toBeLessThanOrEqual(polls() + 1)
  expect(rpcProxy.httpCount()).toBeLessThanOrEqual(3 * (polls() + 1))

  await app.open(token)
  const confirmed = app.region('Activity').getByRole('button', { name: /Confirmed/ })
  await expect(confirmed).toHaveCount(28)
  await chain.client.revert({ id: before })
  await expect(confirmed).toHaveCount(0)
  await expect(app.region('Activity')).toContainText('no longer part of the chain')
})

const OVERRIDE = '\u202e'

/** Runs in the page. A field that is being edited holds its text as it is. */
function placesWith(character) {
  return [...document.querySelectorAll('*')].flatMap((element) => {
    const texts = [...element.childNodes].map((node) => (node instanceof Text ? node.data : ''))
    const attributes = [...element.attributes].filter(({ name }) => name !== 'value' || element.tagName !== 'INPUT')
    const all = [...(element.tagName === 'TEXTAREA' ? [] : texts), ...attributes.map(({ value }) => value)]
    return all.some((text) => text.includes(character)) ? element.outerHTML.slice(0, 300) : []
  })
}

test('hidden characters in an imported workspace are shown as escapes on every screen @extended', async ({
  app,
  page,
  chain,
}) => {
  const token = await chain.deploy(demo.DemoToken)
  const { collections } = JSON.parse(readFileSync('tests/fixtures/workspace-v2.json', 'utf8'))
  const marked = (text) => `${text}${OVERRIDE}`
  const names = { name: marked('Payroll'), group: marked('Treasury'), description: marked('Pays') }
  for (const contract of Object.values(collections.contracts)) Object.assign(contract, names, { nameSource: 'user' })
  collections.labels[bob.toLowerCase()] = marked('Bob')
  collections.networks[31337] = {
    ...{ chainId: 31337, name: marked('Local'), rpcUrls: ['http://127.0.0.1:8545'], blockTime: 1, testnet: true },
    currency: { symbol: marked('ETH'), decimals: 18, baseUnit: marked('wei') },
  }
  for (const entry of Object.values(collections.activity)) {
    Object.assign(entry, { title: marked(entry.title), detail: marked('Ran'), value: '1', chainInstance: undefined })
    if (entry.mined) Object.assign(entry.mined, { isWatched: false, seenAt: 0 })
    if (entry.state === 'rejected') Object.assign(entry, { state: 'reverted', revert: { reason: marked('No') } })
    for (const call of entry.batch?.calls ?? []) call.title = marked(call.title)
  }
  const deployment = { name: marked('Vault') }
  collections.queues[31337].calls.push({ id: 'new', data: '0x00', value: '1', deployment, attempts: [] })
  await (await chooseWorkspace(app, collections)).click()

  async function expectEscaped(shown) {
    await expect(shown.first()).toBeVisible()
    expect.soft(await page.evaluate(placesWith, OVERRIDE)).toEqual([])
  }
  const folded = app.region('Activity').getByRole('button', { name: /transfer|together/, expanded: false })
  await folded.first().waitFor()
  while (await folded.count()) await folded.first().click()
  await expectEscaped(savedList(page).getByText('Payroll⟨U+202E⟩'))
  await page
    .getByRole('button', { name: /^Rename or group/ })
    .first()
    .click()
  await expectEscaped(page.getByRole('dialog'))
  await page.keyboard.press('Escape')
  await press(page, 'Command palette')
  await expectEscaped(page.getByRole('dialog').getByRole('option'))
  await page.keyboard.press('Escape')

  await app.open(token)
  await app.connect()
  const form = await app.fill('transfer(address,uint256)', { to: bob, value: 1 }, 'Preview')
  await expectEscaped(form.getByRole('tree'))
  for (const [link, name] of [
    ['31337/queue', 'Queue'],
    ['31337/check', 'Check'],
    ['31337/deploy', 'Deploy'],
    ['tools', 'Tools'],
    ['networks', 'Networks'],
  ]) {
    await app.goto(`#/${link}`)
    await expectEscaped(page.getByRole('heading', { name, level: 1 }))
  }
  await expect(page.getByText('31337 · ETH⟨U+202E⟩')).toBeVisible()
  await press(page, 'Edit Local⟨U+202E⟩')
  await expectEscaped(page.getByRole('dialog'))
})
