import { appendFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { startChain } from '../../support/chain'
import { routeRpc } from '../../support/fixtures'
import { expect, test } from './fixtures'
import { foundryProject } from './tools'

test('of two scripts that deployed to one address across a restart, the newer is listed', async ({
  chain,
  rpcProxy: _proxy,
  openProject,
}) => {
  const project = foundryProject()
  const earlierNode = await startChain()
  await project.script('Restart', '--rpc-url', earlierNode.url).finally(earlierNode.stop)
  await project.script('Factory', '--rpc-url', chain.url)

  const app = await openProject(project.folder)
  expect(await app.listed()).toEqual(['31337 Child', '31337 Factory'])
  const reason =
    'The node was reset between broadcast/Restart.s.sol/31337/run-latest.json and broadcast/Factory.s.sol/31337/run-latest.json.'
  expect(app.terminal).toContain(`Skipped Counter on chain 31337: ${reason}`)
  await expect(app.skipped).toHaveText([`Counter on Local chain${reason}`])
  await app.choose('Factory')
  await expect(app.value('first()')).toContainText('Child')
})

test('a contract gets the artifact with its code, among namesakes, mocks and compiler versions', async ({
  chain,
  rpcProxy: _proxy,
  openProject,
}) => {
  const project = foundryProject()
  await project.build()
  await project.script('Deploy', '--rpc-url', chain.url)
  for (const path of ['Mocks.sol/Vault.json', 'Counter.sol/Counter.0.8.26.json'])
    expect(existsSync(join(project.folder, 'out', path)), path).toBe(true)

  const app = await openProject(project.folder)
  const names = ['Counter', 'Counter', 'Counter (ERC1967Proxy)', 'Fees', 'Vault']
  expect(await app.listed()).toEqual(names.map((name) => `31337 ${name}`))
  await app.choose('Vault')
  await expect(app.value('fee()')).toHaveText(/^7/)
  await app.choose('Counter', 0)
  await expect(app.value('step()')).toHaveText(/^3/)
  await app.choose('Counter', 1)
  await expect(app.value('edition()')).toContainText('second')
  await app.choose('Counter (ERC1967Proxy)')
  await expect(app.value('count()')).toHaveText(/^3/)
  const form = await app.fill('increment()', {}, 'Preview')
  await form.getByRole('group', { name: 'Storage changes' }).getByRole('button', { name: 'Inspect' }).click()
  await expect(app.region('Source').locator('[aria-current]')).toContainText('count += step;')
  await expect(app.page.getByRole('list', { name: 'Call stack' })).toContainText(
    /Counter\.sol:14.*Proxy\._delegate Proxy\.sol:\d+/,
  )

  // A comment changes only the metadata hash. A changed constant is another contract.
  appendFileSync(join(project.folder, 'src/Counter.sol'), '// A remark.\n')
  const vault = join(project.folder, 'src/Vault.sol')
  writeFileSync(vault, readFileSync(vault, 'utf8').replace('700', '800'))
  await project.build('--force')
  await app.goto()
  await app.page.reload()
  expect(await app.listed()).toEqual(names.slice(0, -1).map((name) => `31337 ${name}`))
  await expect(app.skipped).toHaveText([/^Vault on Local chainNo artifact has its code. The source or the compiler/])
})

test('a factory’s children and clones, another function’s run and a run on several chains are listed', async ({
  chain,
  context,
  rpcProxy: _proxy,
  openProject,
}) => {
  const project = foundryProject()
  const optimism = await startChain({ chainId: 10 })
  try {
    await routeRpc(context, /mainnet\.optimism\.io/, optimism.url)
    await project.script('Factory', '--sig', 'extra()', '--rpc-url', chain.url)
    await project.script('Everywhere', '--sig', 'run(string,string)', chain.url, optimism.url)

    const app = await openProject(project.folder)
    expect(await app.listed()).toEqual([
      '10 Counter',
      '31337 Child',
      '31337 Child',
      '31337 Child (clone)',
      '31337 Counter',
      '31337 Factory',
    ])
    await expect(app.skipped).toHaveText([
      'An unnamed contract on Local chainNo artifact has its code. Open its address',
    ])
    await app.expectAccessible()
    await app.choose('Child', 1)
    await expect(app.value('number()')).toHaveText(/^22/)
    await app.choose('Child (clone)')
    await expect(app.value('number()')).toHaveText(/^11/)
    await app.choose('Counter', 0)
    await expect(app.value('step()')).toHaveText(/^5/)
    await app.choose('Counter', 1)
    await expect(app.value('step()')).toHaveText(/^6/)
  } finally {
    await optimism.stop()
  }
})
