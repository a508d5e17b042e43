import { erc20Abi, parseEventLogs } from 'viem'
import { alice, bob, carol } from '../support/chain'
import { button, field, press } from '../support/controls'
import { deployDao, role, TWO_DAYS } from '../support/dao'
import { expect, test } from '../support/fixtures'
import { action, MISLEADING, USDC } from '../support/proposals'
import { callOf, openQueue } from '../support/queue'
import { executeWithKeys } from '../support/safe'
import { actAsSafe } from '../support/signing'
import { look } from './screens/look'

const TRANSFER = 'transfer(address,uint256)'

/** The three harms of the upgrade, each as a danger. */
async function expectDangers(scope) {
  const danger = (kind) => scope.locator(`[data-warning=${kind}][data-severity=danger]`).first()
  await expect(danger('storageShift')).toContainText(/feeBps.*30.*5,000,000,000,000/)
  await expect(danger('openFunction')).toContainText('sweep')
  await expect(
    scope
      .locator('[data-warning]')
      .filter({ hasText: /Role granted.*UPGRADER_ROLE/ })
      .first(),
  ).toContainText(carol)
}

/** The fourth harm: what is paid stands beside what is claimed. */
async function expectExposed(scope) {
  await expectDangers(scope)
  const later = scope.getByRole('region', { name: 'When this executes' })
  await expect(later.getByRole('group', { name: 'Description' })).toContainText('Send 9,000 USDC')
  await expect(later.getByRole('group', { name: 'Gains and losses' })).toContainText('+900,000')
}

test('a misleading proposal goes from the queue to executed, exposed at every step @extended', async ({
  app,
  chain,
  page,
  rpcProxy,
  wallet,
}) => {
  test.slow()
  const { usd, pool, poolV2, governor, timelock } = await deployDao(chain)
  const scripts = []
  page.on('request', (request) => scripts.push(request.url()))
  // The new code's ABI is known, as a verified contract's would be. Nobody has its source.
  await app.open(poolV2)
  await app.connect()
  await app.open(usd)
  await app.fill(TRANSFER, { to: bob, value: '900000 USDC' }, 'Add to queue')
  await app.open(pool)
  const upgrade = { newImplementation: poolV2.address, data: action(poolV2, 'migrate', [carol]).data }
  await app.fill('upgradeToAndCall(address,bytes)', upgrade, 'Add to queue')
  const queue = await openQueue(page)
  expect(scripts.filter((url) => /GovernancePanel|ProposePanel/.test(url))).toEqual([])
  expect(rpcProxy.requests.filter(({ params }) => params?.[0]?.data === action(governor, 'votingPeriod').data)).toEqual(
    [],
  )

  await press(queue, 'Propose or schedule')
  const panel = app.region('Propose or schedule')
  const target = panel.getByLabel('Governor or timelock', { exact: true })
  await target.fill(usd.address)
  await expect(panel.getByRole('alert')).toContainText('does not answer as a governor')
  await target.fill(governor.address)
  await press(panel, 'Propose')
  await expect(panel.getByRole('alert')).toContainText('Say what the proposal is for.')
  await field(panel, 'Description').fill(MISLEADING)
  await press(panel, 'Propose')
  await expectExposed(panel)
  await look(app, 'propose', panel)
  expect(wallet.requestsFor('eth_sendTransaction')).toEqual([])
  await press(panel, 'Send anyway')
  await expect(panel).toContainText('The calls have not run yet.')
  for (const position of [1, 2]) await expect(button(callOf(page, position), 'Edit')).toBeEnabled()
  await press(panel, 'Remove them from the queue')
  await expect(queue).toContainText('The queue is empty')

  await app.open(governor)
  const proposals = app.region('Proposals')
  const heading = proposals.getByRole('button', { name: /Pay the auditors/ })
  await expect(heading).toContainText(/Pending.*Voting opens at block \d+, in 2 blocks/)
  await heading.click()
  await expectExposed(proposals)
  const effects = proposals.getByRole('region', { name: 'When this executes' })
  const shown = await effects.getByRole('group', { name: 'Gains and losses' }).textContent()
  await expect(button(proposals, 'Vote for')).toHaveCount(0)

  async function take(label, then) {
    const sent = wallet.sent.length
    await press(proposals, label)
    const outcome = proposals.getByRole('group', { name: label, exact: true })
    await expectDangers(outcome.getByRole('alert'))
    await expectExposed(proposals)
    expect(wallet.sent).toHaveLength(sent)
    await press(outcome, 'Send anyway')
    await expect(outcome.getByRole('status')).toContainText('Confirmed')
    await expect(heading).toContainText(then)
  }
  await chain.client.mine({ blocks: 2 })
  await expect(button(proposals, 'Vote for')).toBeVisible()
  await expectExposed(proposals)
  await look(app, 'proposals', proposals)
  await take('Vote for', /Active.*Voting closes at block/)
  await chain.client.mine({ blocks: 300 })
  await take('Queue in the timelock', /Queued.*It can be executed from .* in 2 days/)
  await chain.client.increaseTime({ seconds: Number(TWO_DAYS) })
  await chain.client.mine({ blocks: 1 })
  await expect(heading).toContainText('It can be executed now.')
  await take('Execute', 'Executed')
  await expect(proposals).toContainText('This governor has no open proposals.')

  const [hash] = (await chain.client.getBlock()).transactions
  const { logs } = await chain.client.getTransactionReceipt({ hash })
  expect(parseEventLogs({ abi: erc20Abi, logs }).map(({ args }) => args)).toEqual([
    { from: timelock.address, to: bob, value: 900_000n * USDC },
  ])
  const upgraded = chain.at(pool.address, poolV2.abi)
  expect(await upgraded.read('feeBps')).toBe(5_000_000_000_000n)
  expect(await upgraded.read('hasRole', [role('UPGRADER_ROLE'), carol])).toBe(true)
  await upgraded.write('sweep', [usd.address], { account: carol })
  expect(await usd.read('balanceOf', [pool.address])).toBe(0n)
  await app.goto(`#/31337/tx/${hash}`)
  await expect(page.getByRole('group', { name: 'Gains and losses' })).toHaveText(shown)
})

test('a Safe schedules the queue, and the timelock’s page never calls a refused scan empty @extended', async ({
  app,
  chain,
  page,
  rpcProxy,
  wallet,
}) => {
  const { usd, timelock, safe } = await deployDao(chain, { proposers: ['safe'] })
  await app.open(timelock)
  const scheduled = app.region('Scheduled calls')
  await expect(scheduled).toContainText('This timelock has no scheduled operations.')
  await app.open(usd)
  await app.connect()
  await actAsSafe(app, safe.address)
  await app.fill(TRANSFER, { to: bob, value: '9000 USDC' }, 'Add to queue')
  await press(await openQueue(page), 'Propose or schedule')
  const panel = app.region('Propose or schedule')
  await panel.getByText('Saved:').locator('..').getByRole('button').click()
  await expect(panel.getByLabel('Delay', { exact: true })).toHaveValue('2 days')
  await press(panel, 'Preview')
  await expect(app.region('When this executes')).toContainText('+9,000')
  await look(app, 'schedule', panel)
  await press(panel, 'Schedule')
  await expect.poll(() => wallet.requestsFor('eth_signTypedData_v4')).toHaveLength(1)
  await expect(button(callOf(page, 1), 'Edit')).toBeEnabled()
  const [signer, signed] = wallet.requestsFor('eth_signTypedData_v4')[0].params
  const { to, data } = JSON.parse(signed).message
  expect([signer, to].map((each) => each.toLowerCase())).toEqual(
    [alice, timelock.address].map((each) => each.toLowerCase()),
  )
  await executeWithKeys(safe, { to, data })
  await expect(panel).toContainText('The calls have not run yet.')
  await expect(button(callOf(page, 1), 'Edit')).toBeEnabled()

  rpcProxy.faults.allow = (method) => method !== 'eth_getLogs'
  await panel.getByRole('link', { name: 'Follow it' }).click()
  await page.reload()
  await expect(scheduled).toContainText(
    'This list is incomplete, so there may be scheduled operations that were not found.',
  )
  await look(app, 'scheduled-refused', scheduled)
  rpcProxy.clearFaults()
  await press(scheduled, 'Scan the rest')
  await scheduled.getByRole('button', { name: /^Operation 0x.*Waiting/ }).click()
  await expect(app.region('When this executes')).toContainText('+9,000')
  await expect(scheduled.locator('[data-warning]')).toHaveCount(0)
})

test('the playground’s DAO is seen through by advancing blocks and time @extended', async ({ app, page }) => {
  async function advance(by, name, amount) {
    await press(page, 'Advance time')
    const dialog = page.getByRole('dialog')
    await dialog.getByRole('radio', { name: by }).check()
    await dialog.getByLabel(name, { exact: true }).fill(amount)
    await press(dialog, 'Advance')
    await expect(dialog).toBeHidden()
  }
  await app.goto()
  await press(page, 'Try the playground')
  await page
    .getByRole('link', { name: /^DemoDao/ })
    .first()
    .click()
  const proposals = app.region('Proposals')
  const heading = proposals.getByRole('button', { name: /Pay the auditors/ })
  await expect(heading).toContainText(/Active.*in 7,200 blocks/)
  await heading.click()
  await expect(app.region('When this executes')).toContainText('+900,000')

  async function take(label) {
    await press(proposals, label)
    await press(proposals, 'Send anyway')
    await expect(proposals.getByRole('group', { name: label, exact: true })).toContainText('Confirmed')
  }
  await take('Vote for')
  await advance('Blocks', 'Number of blocks', '7200')
  await take('Queue in the timelock')
  await advance('Time', 'Duration', '2 days')
  await take('Execute')
  await expect(heading).toContainText('Executed')
})
