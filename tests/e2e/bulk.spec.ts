import { alice, bob, contracts } from '../support/chain'
import { press } from '../support/controls'
import { chooseFile, downloadedBy } from '../support/files'
import { expect, test } from '../support/fixtures'
import { demo } from '../support/samples'

const BALANCE = 'balanceOf(address,uint256)'
const linesOf = async (scope) =>
  (await downloadedBy(scope.getByRole('button', { name: 'Export CSV' }))).slice(1).trimEnd().split('\r\n')
const cellsOf = (form, row) => form.getByRole('row').nth(row).getByRole('cell')

test('700 balances are one table, from a range, a list or a file', async ({ app, chain, page }) => {
  const cards = await chain.deploy(demo.DemoCards)
  await cards.write('mint', [alice, 700n, 2n ** 70n])
  await app.open(cards)
  const form = await app.read(BALANCE, { account: alice, id: '1..700' })
  await expect(form.getByRole('status')).toContainText(/Read 700 rows.*at block 2/)
  await expect(cellsOf(form, 2)).toHaveText(['2', '20'])
  const lines = await linesOf(form)
  expect([lines.length, lines[0], lines[6], lines[700]]).toEqual([
    701,
    'account,id,result,block,error',
    `${alice},6,0,2,`,
    `${alice},700,${2n ** 70n},2,`,
  ])
  await form.getByRole('table').locator('..').press('End')
  await expect(form.getByRole('row').last()).toContainText(String(2n ** 70n))

  await form.getByLabel('Hide zeros').check()
  await press(form, 'result')
  await press(form, 'result')
  await expect(form.getByRole('row')).toHaveCount(7)
  await expect(cellsOf(form, 2)).toHaveText(['5', '50'])
  await app.expectAccessible()

  await app.fill(BALANCE, { account: `${alice}\n${bob}`, id: '1..50000' })
  await expect(form.getByRole('table')).toHaveCount(0)
  await expect(form.getByRole('alert').first()).toHaveText('This makes 100,000 reads; the limit is 50,000.')
  await app.read(BALANCE, { id: '3, 4..5' })
  await expect(form.getByRole('status')).toContainText('Read 6 rows')
  await expect(cellsOf(form, 4)).toHaveText([/0x7099/, '3', '0'])

  await app.fill(BALANCE, { account: alice }, 'Use a CSV')
  await chooseFile(page.getByLabel('CSV file'), 'cards.csv', 'Card\tID\nKing\t4\n\nQueen\t1\n')
  await press(page.getByRole('dialog'), 'Read 2 rows')
  await expect(form.getByRole('row')).toHaveText([/id/, '440', '110'])
})

test('rows are read as the sender, fail alone, and survive a cancel and an outage', async ({
  app,
  chain,
  rpcProxy,
}) => {
  const sweeps = await chain.deploy(contracts('tests/contracts/Sweeps.sol').Sweeps)
  await app.open(sweeps)
  await app.connect()
  const squares = await app.read('square(uint256)', { id: '1..20' })
  await expect(squares.getByRole('status')).toContainText(/Read 20 rows.*3 failed/)
  await expect(cellsOf(squares, 13)).toHaveText(['13', 'Reverts: Unlucky(id: 13)'])
  await expect(cellsOf(squares, 16)).toHaveText(['16', '256'])

  // A node without state overrides, which stalls on the last row.
  let stall = () => new Promise(() => {})
  rpcProxy.faults.batchCap = 10
  rpcProxy.faults.intercept = ({ method, params }) => {
    if (method !== 'eth_call') return undefined
    if (params[2]) return { error: { code: -32602, message: 'too many arguments, want at most 2' } }
    return params[0].to && params[0].data.endsWith('0c8') ? stall() : undefined
  }
  const form = await app.read('ownersOnly(uint256)', { id: '1..200' })
  await expect(form.getByRole('status')).toContainText(/Reading: 1[5-9]0 of 200/)
  await press(form, 'Cancel')
  await expect(form.getByRole('status')).toContainText('Cancelled')
  stall = () => ({ error: { code: -32000, message: 'missing trie node' } })
  await chain.client.mine({ blocks: 2 })
  await press(form, 'Read the rest')
  await expect(form.getByRole('alert')).toContainText('does not serve history this old')
  expect((await linesOf(form)).at(-1)).toBe('200,,1,Not read')
  rpcProxy.clearFaults()
  await press(form, 'Read the rest')
  await expect(form.getByRole('status')).toContainText('Read 200 rows')
  expect((await linesOf(form)).slice(1)).toEqual(
    Array.from({ length: 200 }, (_, row) => `${row + 1},${(row + 1) % 5 ? 0 : row + 1},1,`),
  )
})

test('a pinned read stays current across a reload, and is plotted with its gaps named @extended', async ({
  app,
  chain,
  page,
  rpcProxy,
}) => {
  const token = await chain.deploy(demo.DemoToken)
  for (const amount of [1n, 2n, 4n]) await token.write('mint', [bob, amount * 1_000_000n])
  await app.open(token)
  await app.fill('balanceOf(address)', { account: bob }, 'Pin')
  const pinned = page.getByRole('list', { name: 'Pinned reads' })
  await expect(pinned).toContainText('7 DUSD')
  await page.reload()
  await token.write('mint', [bob, 500_000n])
  await expect(pinned).toContainText('7.5 DUSD')

  rpcProxy.faults.stateFrom = 2
  await press(pinned, 'Plot over past blocks')
  const dialog = page.getByRole('dialog')
  await expect(dialog.getByRole('img', { name: 'result by block' }).locator('canvas')).toBeVisible()
  await expect(dialog.getByRole('alert')).toContainText(/No value at 2 of 6 blocks.*history this old/)
  await app.expectAccessible()
  await press(dialog, 'Day')
  await expect(dialog.getByRole('button', { name: 'Day', exact: true })).toHaveAttribute('aria-pressed', 'true')
  await expect(dialog.getByRole('alert')).toContainText('No value at 2 of 6 blocks')
  await dialog.getByLabel('From block').fill('2')
  await press(dialog, 'Plot')
  await expect(dialog).toContainText('Read at 4 blocks')
  expect(await linesOf(dialog)).toEqual(['block,result,error', '2,1000000,', '3,3000000,', '4,7000000,', '5,7500000,'])
  await press(dialog, 'Close')
  await page.setViewportSize({ width: 390, height: 800 })
  expect((await pinned.getByRole('status').boundingBox()).width).toBeGreaterThan(200)
  await press(pinned, 'Unpin')
  await expect(pinned).toBeHidden()
})
