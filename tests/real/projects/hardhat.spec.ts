import { expect, test } from './fixtures'
import { hardhatProject } from './tools'

test('hardhat-deploy’s proxied contract keeps its name and its merged ABI', async ({
  chain,
  rpcProxy: _proxy,
  openProject,
}) => {
  const project = hardhatProject(chain.url)
  await project.hardhat('deploy')

  const app = await openProject(project.folder)
  expect(await app.listed()).toEqual(['31337 Vault', '31337 Vault_Implementation'])
  await app.choose('Vault')
  await expect(app.form('upgradeTo(address)')).toBeVisible()
  await app.page.getByRole('button', { name: 'Use demo account' }).click()
  await app.send('setLimit(uint256)', { limit_: 8 })
  await expect(app.value('limit()')).toHaveText(/^8/)
})

test('Ignition’s contracts are listed, and a proxy has the ABI that contractAt gave it', async ({
  chain,
  rpcProxy: _proxy,
  openProject,
}) => {
  const project = hardhatProject(chain.url)
  await project.hardhat('ignition', 'deploy', 'ignition/modules/Main.cjs')

  const app = await openProject(project.folder)
  expect(await app.listed()).toEqual(['31337 Factory', '31337 ForwardedVault', '31337 MadeVault', '31337 Vault'])
  expect(app.terminal).not.toContain('Skipped')
  await app.choose('ForwardedVault')
  await app.page.getByRole('button', { name: 'Use demo account' }).click()
  await app.send('setLimit(uint256)', { limit_: 9 })
  await expect(app.value('limit()')).toHaveText(/^9/)

  const form = await app.fill('setLimit(uint256)', { limit_: 100 }, 'Preview')
  await expect(form.getByRole('list', { name: 'Stack trace' }).getByRole('listitem')).toContainText([
    'Vault.setLimit Vault.sol:8',
    'Forwarder.fallback Vault.sol:29',
  ])
})
