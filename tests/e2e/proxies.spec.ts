import { pad, zeroAddress } from 'viem'
import { alice, bob } from '../support/chain'
import { expect, test } from '../support/fixtures'
import { deployDiamond, deployProxies, fixtures, IMPLEMENTATION_SLOT, slotNamed } from '../support/identify'
import { demo } from '../support/samples'

const proxyCard = (app) => app.region('Contract').getByRole('group', { name: 'Proxy' })
const title = (app, signature) => app.form(signature).getByRole('heading').first()

test('OpenZeppelin’s proxies open by address, take the calls, and tell of an upgrade @extended', async ({
  app,
  page,
  chain,
  wallet,
}) => {
  const pane = app.region('Contract')
  const { coin, beacon, uups, transparent, beaconProxy } = await deployProxies(chain)
  const warning = pane.getByRole('alert').filter({ hasText: 'The implementation has changed' })
  const next = await chain.deploy(fixtures.CoinV2)
  await app.open(next)
  await expect(app.form('rebate(uint256)')).toBeAttached()

  await app.open({ address: transparent.address })
  await app.connect()
  await expect(proxyCard(app)).toContainText(new RegExp(`EIP-1967 proxy.*Admin.*Implementation.*${coin.address}`))
  await expect(title(app, 'upgradeToAndCall(address,bytes)')).toContainText(/clash.*proxy/)
  await expect(title(app, 'transfer(address,uint256)')).toContainText('implementation')
  await app.send('transfer(address,uint256)', { to: bob, value: '2 PXC' })
  expect(wallet.sent[0].to.toLowerCase()).toBe(transparent.address.toLowerCase())
  await expect(pane).toContainText('You hold 5 PXC')

  await app.open({ address: beaconProxy.address })
  await expect(proxyCard(app)).toContainText(new RegExp(`Beacon proxy.*${beacon.address}.*${coin.address}`))
  await expect(app.form('mint(address,uint256)')).toBeAttached()
  await beacon.write('upgradeTo', [next.address])
  await expect(warning).toContainText(next.address)

  await app.open({ address: uups.address }, { abi: 'erc20' })
  await expect(proxyCard(app)).toContainText(coin.address)
  await expect(pane).toContainText('The bytecode has 4 functions that this ABI lacks')
  await expect(pane).not.toContainText(/not in the code|has changed/)
  await page.goto('about:blank')
  await chain.at(uups.address, coin.abi).write('upgradeToAndCall', [next.address, '0x'])
  await app.open({ address: uups.address })
  await expect(warning).toContainText(new RegExp(`Before.*${coin.address}.*Now.*${next.address}`))
  await expect((await app.read('rebate(uint256)', { amount: 50 })).getByRole('status')).toHaveText(/^5/)
  await expect(pane).toContainText('ERC-20 preset · Saved for the implementation')
  await app.expectAccessible()
  await pane.getByRole('button', { name: 'Got it' }).click()
  await expect(pane).not.toContainText('has changed')
})

test('a proxy’s own functions and clashes are shown, and a diamond and a home-made proxy open', async ({
  app,
  chain,
}) => {
  const furnace = await chain.deploy(fixtures.Furnace)
  await app.open(furnace)
  await expect(app.form('burnt()')).toBeVisible()
  await app.open(await chain.deploy(fixtures.ClashingProxy, [furnace.address]))
  await expect(title(app, 'burn(uint256)')).toContainText(/clash.*implementation/)
  await expect(app.form('burn(uint256)')).toContainText('also the selector of collate_propagate_storage(bytes16)')
  await expect(title(app, 'collate_propagate_storage(bytes16)')).toContainText(/clash.*proxy/)
  await expect(title(app, 'version()')).toContainText(/clash.*proxy/)
  await expect(title(app, 'burnt()')).toHaveText('burntimplementation')

  const { diamond } = await deployDiamond(chain)
  await app.open({ address: diamond.address })
  await expect(proxyCard(app)).toContainText(/diamond.*Facet 1.*Facet 2/)
  await expect(title(app, 'version()')).toContainText('facet 2')
  await expect(app.form('version()').getByRole('status')).toHaveText(/^2/)
  await expect(title(app, 'facets()')).toContainText('diamond')
  await expect(app.form('burn(uint256)')).toHaveCount(0)

  const tally = await chain.deploy(demo.Tally)
  const { address } = await chain.deploy(demo.HomeMadeProxy, [tally.address])
  await app.open({ address, abi: tally.abi }, { from: alice })
  await expect(proxyCard(app)).toContainText(new RegExp(`Home-made proxy.*${tally.address}.*from slot 0`))
  await expect(app.form('step()').getByRole('status')).toHaveText(/^0/)
  await expect(app.region('Contract')).not.toContainText('not in the code')
})

test('older proxies, clones and chains of them lead to their token @extended', async ({ app, chain }) => {
  const coin = await chain.deploy(fixtures.Coin)
  async function keptIn(slot, target) {
    const proxy = await chain.deploy(fixtures.SlotProxy, [slot, target, pad('0x63'), zeroAddress])
    return proxy.address
  }
  const clone = pad('0x9000', { size: 20 })
  const bytecode = `0x363d3d373d3d3d363d73${coin.address.slice(2)}5af43d82803e903d91602b57fd5bf3`
  await chain.client.setCode({ address: clone, bytecode })

  for (const [address, kind] of [
    [await keptIn(slotNamed('PROXIABLE'), coin.address), /EIP-1822/],
    [await keptIn(slotNamed('org.zeppelinos.proxy.implementation'), coin.address), /ZeppelinOS/],
    [clone, /clone/i],
    [await keptIn(IMPLEMENTATION_SLOT, clone), new RegExp(clone)],
  ]) {
    await app.open({ address })
    await expect(proxyCard(app)).toContainText(kind)
    await expect(proxyCard(app)).toContainText(coin.address)
    await expect(app.form('symbol()').getByRole('status')).toContainText('PXC')
  }
})
