import { alice, bob, carol } from '../support/chain'
import { press } from '../support/controls'
import { chooseFile, downloadedBy } from '../support/files'
import { expect } from '../support/fixtures'
import { APPROVE, callOf, DEPOSIT, openQueue, queueOf, test } from '../support/queue'
import { userRejection } from '../support/wallet'

const prompts = (wallet) => wallet.requestsFor('eth_sendTransaction')
const DONE = 'Every call has gone through.'

test('approve and deposit are tried in order, then sent one by one through a reload and a second tab @extended', async ({
  app,
  bank,
  context,
  page,
  wallet,
}) => {
  await app.open(bank)
  await app.connect()
  await app.fill(DEPOSIT, { amount: 5_000_000 }, 'Add to queue')
  await app.open(bank.token)
  await app.fill(APPROVE, { spender: bank.address, value: '4 DUSD' }, 'Add to queue')
  await expect(page.getByRole('link', { name: 'Queue 2' })).toBeVisible()
  const queue = await openQueue(page)
  await expect(queue).toContainText('This wallet cannot send calls together')

  await press(queue, 'Send one by one')
  await expect(queue.getByRole('alert')).toContainText(/Call 1.*would revert: ERC20InsufficientAllowance/)
  await press(callOf(page, 2), 'Move up')
  await expect(queue.getByRole('alert')).toContainText('The queue was changed')
  await press(queue, 'Preview')
  await expect(callOf(page, 2)).toContainText('allowance: 4000000, needed: 5000000')
  await expect(callOf(page, 2)).toContainText('allowance is 4 DUSD, needed is 5 DUSD.')
  await press(callOf(page, 1), 'Edit')
  await page.getByRole('dialog').getByLabel('value', { exact: true }).fill('5 DUSD')
  await press(page.getByRole('dialog'), 'Save')
  await expect(queue).not.toContainText('would fail')
  await press(queue, 'Preview')
  await expect(queue).toContainText('None of 2 calls would revert.')
  await press(callOf(page, 2), 'Trace')
  await expect(callOf(page, 2).getByRole('tree')).toContainText('transferFrom')
  await app.expectAccessible()
  expect(prompts(wallet)).toEqual([])

  const approve = wallet.hold('eth_sendTransaction')
  await press(queue, 'Send one by one')
  await expect.poll(() => prompts(wallet)).toHaveLength(1)
  await page.reload()
  await expect(callOf(page, 1)).toContainText('Not found')
  await expect(queue).toContainText('Waiting for call 1')

  // Both tabs now wait for the first call, and then race for the second.
  const other = await context.newPage()
  await other.goto(page.url())
  await press(queueOf(other), 'Send one by one')
  await expect(queueOf(other)).toContainText('Waiting for call 1')
  expect(prompts(wallet)).toHaveLength(1)
  approve()
  await expect(queue).toContainText(DONE)
  await expect(queueOf(other)).toContainText(DONE)
  expect([prompts(wallet).length, await bank.read('deposits', [alice])]).toEqual([2, 5_000_000n])
})

test('a CSV’s calls stop at a rejection and at a revert, and no backup sends one again @extended', async ({
  app,
  bank: { token },
  chain,
  page,
  wallet,
}) => {
  await app.open(token)
  await app.connect()
  await press(await app.fill('transfer(address,uint256)'), 'Use a CSV')
  const dialog = page.getByRole('dialog')
  const rows = (last) =>
    `\uFEFFMarch payroll\r\n\r\nVALUE;To\r\n1 DUSD;${bob}\r\n2000000;${carol}\r\n${last};${bob}\r\n`
  await chooseFile(dialog.getByLabel('CSV file'), 'pay.csv', Buffer.from(rows('1.23457E+18'), 'utf16le'))
  await expect(dialog.getByRole('alert')).toContainText('Row 6, value: 1.23457E+18 looks rounded')
  await expect(dialog.getByRole('button', { name: /^Add/ })).toHaveCount(0)
  await app.expectAccessible()
  await chooseFile(dialog.getByLabel('CSV file'), 'pay.csv', Buffer.from(rows('3 DUSD'), 'utf16le'))
  await press(dialog, 'Add 3 calls to the queue')

  const toWorkspace = () => page.getByRole('link', { name: 'Workspace' }).click()
  await toWorkspace()
  const backup = await downloadedBy(page.getByRole('button', { name: 'Export workspace' }))
  const queue = await openQueue(page)

  wallet.once('eth_sendTransaction', (_, usual) => {
    wallet.once('eth_sendTransaction', () => Promise.reject(userRejection()))
    return usual()
  })
  await press(queue, 'Send one by one')
  await expect(queue.getByRole('alert')).toContainText('Call 2 did not go through')
  await expect(callOf(page, 2)).toContainText('Rejected')

  wallet.once('eth_sendTransaction', ([{ to, data }]) => wallet.signAndSend({ to, data, gas: 25_000n }))
  await press(queue, 'Send one by one')
  await expect(callOf(page, 2)).toContainText('Reverted')
  await expect(queue.getByRole('alert')).toContainText('nothing after it was sent')
  await press(queue, 'Clear finished')

  await toWorkspace()
  await chooseFile(page.getByLabel('Import workspace'), 'backup.json', backup)
  await press(page.getByRole('dialog'), 'Merge')
  await expect(page.getByRole('dialog')).toBeHidden()
  await openQueue(page)
  await page.reload()
  await expect(callOf(page, 1)).toContainText('Reverted')
  await expect(callOf(page, 3)).toHaveCount(0)
  expect(prompts(wallet)).toHaveLength(3)

  await chain.client.setAutomine(false)
  await press(queue, 'Send one by one')
  await expect(callOf(page, 1)).toContainText('Pending')
  await page.reload()
  await expect(queue).toContainText('Waiting for call 1')
  await chain.client.setAutomine(true)
  await chain.client.mine({ blocks: 1 })
  await expect(queue).toContainText(DONE)
  expect([await token.read('balanceOf', [bob]), await token.read('balanceOf', [carol])]).toEqual([
    4_000_000n,
    2_000_000n,
  ])
})

test('a rehearsal’s queue never reaches the wallet, and its calls become the real queue @extended', async ({
  app,
  bank,
  page,
  wallet,
}) => {
  await app.open(bank)
  await app.connect()
  await page.getByRole('switch', { name: 'Rehearsal' }).click()
  await expect(app.region('Rehearsal')).toContainText('from block')
  const asked = wallet.requests.length
  const queue = await bank.queueDeposit(7)
  await press(queue, 'Send one by one')
  await expect(queue).toContainText(DONE)
  expect(wallet.requests.slice(asked).filter(({ method }) => /send|Calls|Capab/.test(method))).toEqual([])
  expect(await bank.read('deposits', [alice])).toBe(0n)

  await press(queue, 'Leave, and queue 2 rehearsed calls')
  await expect(app.region('Rehearsal')).toBeHidden()
  await expect(callOf(page, 2)).toContainText(DEPOSIT)
  expect(prompts(wallet)).toEqual([])
  await press(queue, 'Send one by one')
  await expect(queue).toContainText(DONE)
  expect(await bank.read('deposits', [alice])).toBe(7n)
})

test('a call whose prompt was lost holds the queue until the user says how it ended @extended', async ({
  app,
  bank,
  page,
  wallet,
}) => {
  await app.open(bank)
  await app.connect()
  const queue = await bank.queueDeposit(7)
  wallet.hold('eth_sendTransaction')
  await press(queue, 'Send one by one')
  await expect.poll(() => prompts(wallet)).toHaveLength(1)
  await page.reload()
  await expect(queue).toContainText('Waiting for call 1')
  await press(callOf(page, 1), 'Say how it ended')
  await app.expectAccessible()
  await press(page, 'It did not run, and never will')
  await expect(queue).toContainText('Call 1 did not go through')
  expect(prompts(wallet)).toHaveLength(1)
  await press(queue, 'Send one by one')
  await expect(queue).toContainText('You have sent this same call before')
  await press(queue, 'Send anyway')
  await expect(queue).toContainText(DONE)
  expect([wallet.sent.length, await bank.read('deposits', [alice])]).toEqual([2, 7n])
})
