import { compileBuildInfo } from '../../scripts/compileSolidity'
import { alice } from '../support/chain'
import { press } from '../support/controls'
import { deployDao, deployPool } from '../support/dao'
import { expect, test } from '../support/fixtures'
import { action, harmfulActions, MISLEADING, propose } from '../support/proposals'
import { checkLink } from '../support/signing'
import { look } from './screens/look'

test('a bad upgrade is exposed in a form, on Send and in a vote, and source adds its diff @extended', async ({
  app,
  page,
  chain,
  wallet,
}) => {
  test.setTimeout(180_000)
  const dao = await deployDao(chain)
  const { pool } = await deployPool(chain, alice)
  const scripts = []
  page.on('request', (request) => scripts.push(request.url()))
  const loaded = () => ['upgradeFindings', 'compareSources'].filter((name) => scripts.some((url) => url.includes(name)))
  const region = app.region('Upgrade')
  const danger = (kind) => page.locator(`[data-warning=${kind}][data-severity=danger]`)

  const fn = 'upgradeToAndCall(address,bytes)'
  await app.open(pool, { fn, args: [dao.poolV2.address, action(dao.poolV2, 'migrate', [alice]).data] })
  await app.connect()
  await expect((await app.fill('setFee(uint256)', { f: 1 }, 'Preview')).getByRole('tree')).toBeVisible()
  expect(loaded()).toEqual([])
  const form = await app.fill(fn, {}, 'Preview')
  await expect(danger('storageShift')).toContainText('feeBps 30 → 5,000,000,000,000', { timeout: 60_000 })
  await expect(danger('openFunction')).toContainText('sweep(address)')
  await expect(region.getByRole('list', { name: 'Added functions' })).toContainText('sweep(address)')
  await expect(region.getByRole('list', { name: 'Getters that change' })).toContainText('feeBps 30 5,000,000,000,000')
  await expect(region).toContainText('The source of both versions is needed')
  expect(loaded()).toEqual(['upgradeFindings'])
  await look(app, 'upgrade', region)
  await press(form, 'Send')
  await expect(form.getByRole('button', { name: 'Send anyway' })).toBeVisible({ timeout: 60_000 })
  expect(wallet.sent).toEqual([])

  await app.goto('#/')
  await page.getByRole('combobox', { name: 'Network' }).selectOption('31337')
  await page.getByRole('textbox', { name: 'Contract address' }).fill(dao.poolV2.address)
  const buffer = Buffer.from(JSON.stringify(compileBuildInfo(['tests/contracts/Scenario.sol'])))
  await page.getByLabel('ABI file').setInputFiles({ name: 'build.json', mimeType: 'application/json', buffer })
  await page.getByRole('combobox').filter({ hasText: 'PoolV2' }).selectOption({ label: 'PoolV2' })
  await press(page, 'Open')
  await expect(app.form('sweep(address)')).toBeVisible()

  const { id } = await propose(chain, dao.governor, harmfulActions(dao), MISLEADING)
  const { to, data } = action(dao.governor, 'castVote', [id, 1])
  await app.goto(checkLink({ from: alice, to, data }))
  await expect(danger('layoutCollision')).toContainText('feeBps moves from slot 1 to slot 2', { timeout: 60_000 })
  await expect(app.region('When this executes').getByRole('region', { name: 'Upgrade' })).toBeVisible()
  await region.getByText('Scenario.sol:PoolV2').click()
  await expect(region.getByRole('figure')).toContainText('+ uint256 public minDeposit;')
  await look(app, 'upgrade-source', region)
})
