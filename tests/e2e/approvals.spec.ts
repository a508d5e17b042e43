import { encodeFunctionData, maxUint256 } from 'viem'
import { approvalContracts, grantApprovals, refuseLogsWithoutAddress } from '../support/approvals'
import { alice, bob, carol, dave } from '../support/chain'
import { button, pick, press } from '../support/controls'
import { expect, test } from '../support/fixtures'
import { deployMultisig, safeExecutionArgs } from '../support/safe'
import { demo } from '../support/samples'
import { actAsSafe } from '../support/signing'

const rowsOf = (app) => app.region('Approvals').getByRole('list', { name: 'Live approvals' }).getByRole('listitem')
const openOwn = (page) => pick(page, page.getByRole('button', { name: /^Account/ }), 'Balances and approvals')

test('an account’s page lists its approvals, and Revoke ends one through the queue @extended', async ({
  app,
  page,
  chain,
}) => {
  const { token } = await grantApprovals(chain)
  await (await chain.deploy(approvalContracts().AnySymbol, ['<b>A</b>\u202e'])).write('approve', [dave, 10n ** 18n])
  await app.goto(`#/31337/${alice}`)
  const region = app.region('Approvals')
  await expect(rowsOf(app)).toContainText([
    'may take up to 1 “<b>A</b>⟨U+202E⟩”',
    `1,000,000 “DUSD” at risk${bob} may take any amount.`,
    `${carol} may take up to 250 “DUSD”`,
    'may take item #2',
    'may take every item',
  ])
  await expect(region.getByRole('list', { name: 'Token balances' })).toContainText('50 of item #5')
  await expect(button(page, 'Look on other networks')).toBeVisible()
  await expect(app.region('Contract').getByRole('form').first()).toBeVisible()

  await press(rowsOf(app).nth(1), 'Revoke')
  await expect(button(region, 'Queued')).toBeFocused()
  await expect(region).toContainText('Nothing is revoked until this address sends it. Connect its wallet first')
  await app.connect()
  await region.getByRole('link', { name: 'Open the queue' }).click()
  await app.region('Queue').getByRole('button', { name: /^Send/ }).first().click()
  await expect(app.region('Queue')).toContainText('Every call has gone through')
  expect(await token.read('allowance', [alice, bob])).toBe(0n)

  await openOwn(page)
  await expect(region).toContainText('This address has 4 live approvals.')
  await expect(region).not.toContainText(bob)
})

test('a Safe’s approvals load only when asked for, and are revoked as the Safe @extended', async ({
  app,
  page,
  chain,
  rpcProxy,
}) => {
  const [safe, token] = [await deployMultisig(chain, [alice], 1), await chain.deploy(demo.DemoToken)]
  const data = encodeFunctionData({ abi: token.abi, functionName: 'approve', args: [bob, maxUint256] })
  await safe.write('execTransaction', safeExecutionArgs(alice, { to: token.address, data }))
  const scripts = []
  page.on('request', (request) => scripts.push(request.url()))
  await app.open(safe)
  await expect(app.region('Events')).toContainText('ExecutionSuccess')
  expect(scripts.join()).not.toContain('ApprovalsPanel')
  expect(rpcProxy.requests.filter(({ method, params }) => method === 'eth_getLogs' && !params[0].address)).toEqual([])
  await press(page, 'Balances and approvals')
  await expect(rowsOf(app)).toContainText([`Nothing at risk now${bob} may take any amount.`])
  expect(scripts.join()).toContain('ApprovalsPanel')

  await app.connect()
  await actAsSafe(app, safe.address)
  await openOwn(page)
  await press(rowsOf(app), 'Revoke')
  await page.getByRole('link', { name: 'Open the queue' }).click()
  await app.region('Queue').getByRole('button', { name: /^Send/ }).first().click()
  await app.region('Queue').getByRole('link', { name: 'Open the proposal' }).click()
  await press(page, 'Execute')
  await expect.poll(() => token.read('allowance', [safe.address, bob])).toBe(0n)
  await openOwn(page)
  await expect(app.region('Approvals')).toContainText('No approvals were found.')
})

test('a scan that is cancelled or refused never reads as no approvals @extended', async ({ app, chain, rpcProxy }) => {
  await grantApprovals(chain)
  await chain.client.mine({ blocks: 200 })
  const isOld = ({ method, params }) => method === 'eth_getLogs' && !params[0].address && params[0].fromBlock === '0x0'
  rpcProxy.faults.intercept = (request) => isOld(request) && new Promise(() => {})
  await app.goto(`#/31337/${alice}`)
  const region = app.region('Approvals')
  await expect(region.getByRole('progressbar')).toHaveAttribute('aria-valuenow', '60')
  await press(region, 'Cancel')
  await expect(region.getByRole('alert')).toContainText('No logs were scanned in blocks 0–81. The scan was cancelled.')
  await expect(region).toContainText('This list is incomplete')

  rpcProxy.faults.intercept = refuseLogsWithoutAddress
  await press(region, 'Scan the rest')
  await expect(region.getByRole('alert')).toContainText('Only the logs of Permit2 were scanned in blocks 0–81.')
  await expect(region).toContainText('This address may hold other tokens too.')
  await expect(region).not.toContainText(/No (approvals|tokens)/)

  rpcProxy.clearFaults()
  await press(region, 'Scan the rest')
  await expect(rowsOf(app)).toHaveCount(4)
  await expect(region.getByRole('alert')).toHaveCount(0)
})
