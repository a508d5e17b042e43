import { readFileSync } from 'node:fs'
import { alice, bob } from '../support/chain'
import { field, press } from '../support/controls'
import { installEns } from '../support/ens'
import { expect, routeRpc, test } from '../support/fixtures'
import { deployProxies, fixtures } from '../support/identify'
import { outsideHosts, routeLookups } from '../support/lookups'
import { deploySafe, safeArtifacts } from '../support/safe'
import { demo } from '../support/samples'
import { deployUniswap, uniswap } from '../support/uniswap'

const SEPOLIA = { chainId: 11155111 }
const RPC_HOST = /ethereum-sepolia/

test.use({ chainOptions: SEPOLIA })
test.beforeEach(({ context, chain }) => routeRpc(context, RPC_HOST, chain.url))

test('with consent, ABIs come from Sourcify and Etherscan, and stay text @extended', async ({
  app,
  page,
  context,
  chain,
}) => {
  const pane = app.region('Contract')
  const hosts = outsideHosts(context, RPC_HOST)
  const lookups = await routeLookups(context)
  const { pair } = await deployUniswap(chain, alice)
  const { safe, singleton } = await deploySafe(chain, alice)
  const { coin, transparent } = await deployProxies(chain)
  const kennel = await chain.deploy(fixtures.Kennel, [1n])
  const counter = await chain.deploy(demo.Counter)
  const markup = '<img src="https://beacon.example/a.png" onerror="alert`1`">'
  const trap = {
    type: 'function',
    name: markup,
    doc: '<a href="javascript:1">x</a>',
    inputs: [{ name: markup, type: 'bool' }],
  }
  lookups.sourcify[pair.address] = { abi: uniswap.pair.abi, contractName: 'UniswapV2Pair' }
  lookups.sourcify[coin.address] = fixtures.Coin
  lookups.sourcify[counter.address] = { abi: [...counter.abi, trap], contractName: markup }
  lookups.etherscan[singleton.address] = safeArtifacts.singleton
  lookups.signatures.push('bark(uint8)')

  await app.open({ address: pair.address }, SEPOLIA)
  await expect(app.form('getReserves()')).toContainText('guessed')
  await expect(pane).toContainText('Look up ABIs and function names online?')
  expect(hosts).toEqual([])
  await pane.getByRole('button', { name: 'Allow lookups' }).click()
  await expect(app.form('getReserves()').getByRole('status')).toContainText(String(10n ** 22n))
  await expect(pane).toContainText('From Sourcify')
  await expect(pane).not.toContainText('guessed')

  await app.open({ address: transparent.address }, SEPOLIA)
  await expect(pane.getByRole('group', { name: 'Proxy' })).toContainText('Coin, ABI: From Sourcify')
  await expect(app.form('totalSupply()').getByRole('status')).toContainText('7 PXC')
  await expect(pane).not.toContainText('online?')

  await app.open({ address: kennel.address }, SEPOLIA)
  await expect(app.form('bark(uint8)')).toContainText('The name is from Sourcify’s signature service')

  await app.open({ address: counter.address }, SEPOLIA)
  await expect(page.getByRole('heading', { level: 1 })).toHaveText(markup)
  await expect(pane.getByText(trap.doc)).toBeVisible()
  await expect(page.locator('[href^="javascript" i], [src*="beacon"]')).toHaveCount(0)

  await app.open({ address: counter.address, abi: ['function count() view returns (uint256 mine)'] }, SEPOLIA)
  await pane.getByText('that this ABI lacks').click()
  await pane.getByRole('button', { name: 'Show their forms' }).click()
  await expect(pane).toContainText('From a link · From Sourcify')
  await expect(app.form('count()').getByRole('status')).toContainText('mine')

  await app.goto('#/networks')
  await page.getByLabel('Etherscan API key').fill('WRONGKEY')
  await app.open({ address: safe.address }, SEPOLIA)
  await expect(pane).toContainText('Etherscan says: Invalid API Key')
  await app.goto('#/networks')
  await page.getByLabel('Etherscan API key').fill(` ${lookups.key} `)
  await app.expectAccessible()
  await app.open({ address: safe.address }, SEPOLIA)
  await expect(app.form('getOwners()').getByRole('status')).toContainText(alice)
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Safe')
  await expect(pane).toContainText('From Etherscan')

  await pane.getByRole('button', { name: 'Share', exact: true }).click()
  const link = await app.clipboard()
  await app.goto('#/workspace')
  const download = page.waitForEvent('download')
  await page.getByRole('button', { name: 'Export workspace' }).click()
  const exported = readFileSync(await (await download).path(), 'utf8')
  for (const text of [link, exported]) {
    expect(text).toContain(safe.address)
    expect(text).not.toContain(lookups.key)
  }
  expect(new Set(hosts)).toEqual(new Set(['sourcify.dev', 'api.4byte.sourcify.dev', 'api.etherscan.io']))

  lookups.override = () => 'unreachable'
  await page.goto('about:blank')
  await app.open({ address: pair.address }, SEPOLIA)
  await expect(pane).toContainText('From Sourcify')
})

test('with lookups refused or unreachable, a pair, a Safe and a proxy still open', async ({
  app,
  page,
  context,
  chain,
}) => {
  const pane = app.region('Contract')
  const hosts = outsideHosts(context, RPC_HOST)
  const { pair } = await deployUniswap(chain, alice)
  const { safe, singleton } = await deploySafe(chain, alice)
  const { coin, uups } = await deployProxies(chain)

  await app.open({ address: pair.address }, SEPOLIA)
  await pane.getByRole('button', { name: 'No, thanks' }).click()
  await expect(pane).toContainText('ERC-20 preset · 18 functions guessed from the bytecode')
  await expect(pane).not.toContainText('online?')
  await app.goto('#/networks')
  expect(hosts).toEqual([])
  await page.getByRole('checkbox', { name: 'Look up ABIs and function names online' }).check()

  await app.open({ address: pair.address }, SEPOLIA)
  await expect(pane).toContainText('Sourcify could not be reached.')
  await expect((await app.read('getReserves()')).getByRole('status')).toContainText(String(10n ** 22n))
  await app.connect()
  await app.send('sync()')

  await app.open({ address: safe.address }, SEPOLIA)
  await expect(pane.getByRole('group', { name: 'Proxy' })).toContainText(new RegExp(`Safe proxy.*${singleton.address}`))
  await expect((await app.read('getOwners()')).getByRole('status')).toContainText(alice)

  await app.open({ address: uups.address }, SEPOLIA)
  await expect(pane).toContainText('You hold 7 PXC')
  await expect(app.form('mint(address,uint256)')).toContainText('guessed')

  await expect(pane).toContainText('Sourcify could not be reached.')
  const lookups = await routeLookups(context)
  lookups.sourcify[coin.address] = fixtures.Coin
  await pane.getByRole('button', { name: 'Try again' }).click()
  await expect(pane).toContainText('From Sourcify')
  await expect(pane).not.toContainText('guessed')
})

test('storage is read by the names in Sourcify’s layout, and a CSV’s ENS names are resolved @extended', async ({
  app,
  page,
  context,
  chain,
}) => {
  const token = await chain.deploy(demo.DemoToken)
  const lookups = await routeLookups(context)
  lookups.sourcify[token.address] = demo.DemoToken
  await (await installEns(chain))('bob.eth', bob)
  await token.write('mint', [bob, 42n])
  await app.open({ address: token.address }, SEPOLIA)
  await press(page, 'Allow lookups')
  await expect(app.region('Contract')).toContainText('From Sourcify')

  const storage = await app.fill('Storage')
  await expect(storage.getByRole('listitem', { name: '_symbol' })).toContainText('"DUSD"')

  const form = await app.fill('balanceOf(address)', {}, 'Use a CSV')
  const dialog = page.getByRole('dialog')
  await field(dialog, 'Rows').fill('account\nbob.eth\nnobody.eth')
  await expect(dialog.getByRole('alert')).toContainText('Row 3, account: The name “nobody.eth” has no address.')
  await field(dialog, 'Rows').fill('account\nbob.eth')
  await press(dialog, 'Read 1 row')
  await expect(form.getByRole('row').filter({ has: page.getByTitle(bob) })).toContainText('42')
})
