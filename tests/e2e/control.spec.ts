import { alice, bob, carol, dave } from '../support/chain'
import { deployDao, role } from '../support/dao'
import { expect, test } from '../support/fixtures'
import { look } from './screens/look'

test('a pool’s control is followed to its keys on request, and a refusal is never “nobody” @extended', async ({
  app,
  chain,
  page,
  rpcProxy,
}) => {
  const { pool, timelock, safe } = await deployDao(chain, { proposers: ['safe'] })
  const scripts = []
  page.on('request', (request) => scripts.push(request.url()))
  await app.open(pool, { fn: 'getRoleAdmin(bytes32)', args: [role('UPGRADER_ROLE')] })
  await expect(app.eventRows('RoleGranted').filter({ hasText: 'PAUSER_ROLE' })).toHaveCount(1)
  const form = app.form('getRoleAdmin(bytes32)')
  await expect(form).toContainText('(UPGRADER_ROLE)')
  await form.getByRole('button', { name: 'Read', exact: true }).click()
  await expect(form.getByRole('status')).toContainText('DEFAULT_ADMIN_ROLE')

  const hasLoaded = () => scripts.some((url) => url.includes('ControlView'))
  const hasAsked = () => rpcProxy.requests.some(({ params }) => params?.[0]?.to === safe.address)
  expect([hasLoaded(), hasAsked()]).toEqual([false, false])
  const region = app.region('Who controls this')
  await region.getByRole('button', { name: 'Who controls this' }).click()
  await expect(region.getByRole('status')).toHaveText('2 of 3 keys can replace this code, after 2 days.')
  expect([hasLoaded(), hasAsked()]).toEqual([true, true])

  const branchOf = ({ address }) => region.locator(`li:has(> div a[title="${address}"])`).first()
  await expect(branchOf(timelock)).toContainText('DEFAULT_ADMIN_ROLE, UPGRADER_ROLE Can upgrade')
  await expect(branchOf(timelock)).toContainText('Its delay is 2 days.')
  for (const owner of [alice, bob, carol]) await expect(branchOf(safe).getByTitle(owner)).toBeVisible()
  await expect(branchOf({ address: dave })).toHaveText(/PAUSER_ROLE\s*$/)
  await look(app, 'control', region)

  rpcProxy.faults.allow = (method) => method !== 'eth_getLogs'
  await region.getByRole('button', { name: 'Read again' }).click()
  await expect(region.getByRole('status')).toHaveText('Who can replace this code could not be seen.')
  await expect(region.getByRole('list', { name: 'What could not be seen' })).toContainText('No logs were read.')

  rpcProxy.faults.allow = (method) => method !== 'eth_getStorageAt'
  await region.getByRole('button', { name: 'Read again' }).click()
  await expect(region.getByRole('status')).toContainText('Who controls this could not be read.')
  await expect(region.getByRole('list')).toHaveCount(0)
  rpcProxy.clearFaults()
  await region.getByRole('button', { name: 'Try again' }).click()
  await expect(region.getByRole('status')).toContainText('2 of 3 keys')
})
