import { concat, pad, toFunctionSelector } from 'viem'
import { alice, bob, carol } from '../support/chain'
import { expect, test } from '../support/fixtures'
import { fixtures } from '../support/identify'
import { outsideHosts } from '../support/lookups'
import { demo, oddities } from '../support/samples'
import { savedLink } from '../support/workspace'

const byAddress = ({ address }) => ({ address })

test('an address alone says what it is, and a token works with no preset chosen @extended', async ({
  app,
  page,
  chain,
  wallet,
  rpcProxy,
}) => {
  const pane = app.region('Contract')
  const unused = pad('0x1234', { size: 20 })
  await app.open({ address: unused })
  await expect(pane).toContainText('Nothing is at this address')
  await app.open({ address: bob })
  await expect(pane).toContainText('This is an account')

  const counter = await chain.deploy(demo.Counter)
  await chain.client.setCode({ address: bob, bytecode: concat(['0xef0100', counter.address]) })
  await chain.client.mine({ blocks: 1 })
  await expect(pane).toContainText('Account with an EIP-7702 delegation')
  await expect(pane.getByRole('group', { name: 'Proxy' })).toContainText(counter.address)
  await expect(savedLink(page).filter({ hasText: /0x/ })).toHaveCount(0)

  await app.open(byAddress(await chain.deploy(fixtures.YesMan)))
  await expect(pane).toContainText('answers every call')
  await expect(pane).not.toContainText(/YES|ERC-20/)

  const token = await chain.deploy(demo.DemoToken)
  rpcProxy.faults.allow = (method) => method !== 'eth_getCode'
  await app.open(byAddress(token), { fn: 'transfer(address,uint256)', args: [carol, '2.5 DUSD'] })
  await expect(pane).toContainText('What is at this address is unknown.')
  rpcProxy.clearFaults()
  await chain.client.mine({ blocks: 1 })
  await expect(pane).toContainText('ERC-20 preset')
  await expect(app.form('transfer(address,uint256)').getByLabel('to', { exact: true })).toHaveValue(carol)
  await expect(savedLink(page).filter({ hasText: 'Demo Dollar' })).toBeVisible()
  await app.connect()
  await app.send('transfer(address,uint256)')
  await expect(pane).toContainText('You hold 999,997.5 DUSD')
  await pane.getByRole('button', { name: 'Add to wallet' }).click()
  await expect
    .poll(() => wallet.requestsFor('wallet_watchAsset'))
    .toMatchObject([{ params: { type: 'ERC20', options: { address: token.address, symbol: 'DUSD', decimals: 6 } } }])
  await pane.getByText('Standards').click()
  await expect(pane).toContainText('It answers totalSupply, balanceOf, allowance and decimals.')
  await expect(app.form('mint(address,uint256)')).toContainText('guessed')
  const mint = await app.fill('mint(address,uint256)', { to: alice })
  await mint.getByRole('textbox').nth(1).fill('1')
  await mint.getByRole('button', { name: 'Preview' }).click()
  await expect(mint.getByRole('treeitem').first()).toContainText(/mint.*guessed/)
  await app.expectAccessible()

  await app.open(byAddress(await chain.deploy(oddities.AncientToken)))
  await expect(app.form('symbol()').getByRole('status')).toContainText('OLD')
  await expect(pane).toContainText('You hold 1,000,000,000 base units')
  await expect(app.form('decimals()')).toHaveCount(0)

  await app.open(byAddress(await chain.deploy(fixtures.Shares, [token.address])))
  await expect(pane).toContainText('ERC-4626 preset · AccessControl preset · Ownable preset')
  await expect(app.form('asset()').getByRole('status')).toContainText(token.address)

  const cards = await chain.deploy(demo.DemoCards)
  await app.open(byAddress(cards))
  await app.send('safeTransferFrom(address,address,uint256,uint256,bytes)', { from: alice, to: carol, id: 2, value: 3 })
  await pane.getByRole('button', { name: 'Find my tokens' }).click()
  await pane.getByRole('button', { name: '#2' }).click()
  await expect(pane.getByRole('group', { name: 'Holdings' })).toContainText(/Your copies\s*17/)
})

test('NFT metadata stays inert, and nothing remote loads until it is asked for @extended', async ({
  app,
  page,
  context,
  chain,
}) => {
  const hosts = outsideHosts(context)
  const script = 'top.document.title = "ran"; fetch("https://beacon.example")'
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9" onload='${script}'><script>${script}</script><image href="https://beacon.example/a.png"/></svg>`
  const markup = `<img src="https://beacon.example/b.png" onerror='${script}'>`
  const inline = (json) => `data:application/json;base64,${btoa(JSON.stringify(json))}`
  const gallery = await chain.deploy(fixtures.Gallery)
  const uris = [
    inline({ name: markup, description: markup, image_data: svg, attributes: [{ trait_type: markup, value: markup }] }),
    inline({ name: 'Trap', image: `javascript:${script}`, external_url: `javascript:${script}` }),
    `javascript:${script}`,
    'ipfs://QmArt/4',
  ]
  for (const [index, uri] of uris.entries()) await gallery.write('hang', [BigInt(index + 1), uri])
  const headers = { 'access-control-allow-origin': '*' }
  await context.route('https://ipfs.io/**', (route) => route.fulfill({ headers, status: 429 }))
  await context.route(/^https:\/\/(gateway.pinata.cloud|own.example)\/ipfs\/QmArt\/4$/, (route) =>
    route.fulfill({ headers, json: { name: 'Far away', image: 'https://art.example/4.svg' } }),
  )
  await context.route('https://art.example/4.svg', (route) =>
    route.fulfill({ contentType: 'image/svg+xml', body: svg }),
  )

  await app.open(byAddress(gallery))
  await app.connect()
  const card = page.getByRole('group', { name: 'Holdings' })
  const artwork = card.getByRole('img', { name: 'The token’s artwork' })
  await expect(card).toContainText('You hold 4 tokens')
  await expect(app.form('safeTransferFrom(address,address,uint256,bytes)')).toBeAttached()
  await card.getByRole('button', { name: '#1' }).click()
  await expect(card.getByText(markup)).toHaveCount(4)
  await expect(artwork).toHaveJSProperty('naturalWidth', 9)
  await app.expectAccessible()
  for (const id of ['#2', '#3']) {
    await card.getByRole('button', { name: id }).click()
    await expect(card).toContainText('is not an http, ipfs, ar or data address')
    await expect(page.locator('[href^="javascript" i], [src^="javascript" i]')).toHaveCount(0)
  }

  await card.getByRole('button', { name: '#4' }).click()
  await expect(card).toContainText('ipfs.io will see your IP address.')
  expect(hosts).toEqual([])
  await card.getByRole('button', { name: 'Load metadata' }).click()
  await expect(card).toContainText('Far away')
  expect(hosts).toEqual(['ipfs.io', 'gateway.pinata.cloud'])
  await card.getByRole('button', { name: 'Load image' }).click()
  await expect(artwork).toHaveJSProperty('naturalWidth', 9)
  expect(hosts).toEqual(['ipfs.io', 'gateway.pinata.cloud', 'art.example'])
  await expect(page).toHaveTitle('Gallery · Callboard')

  await card.getByLabel('Token id').fill('99')
  await card.getByRole('button', { name: 'Show', exact: true }).click()
  await expect(card).toContainText('ERC721NonexistentToken')

  await app.goto('#/networks')
  await page.getByLabel('IPFS gateway').fill('https://own.example')
  await page.keyboard.press('Enter')
  await page.reload()
  await app.open(byAddress(gallery))
  await card.getByRole('button', { name: '#4' }).click()
  await card.getByRole('button', { name: 'Load metadata' }).click()
  await expect(card).toContainText('Far away')
  expect(hosts.slice(3)).toEqual(['own.example'])
})

test('the ABI is checked against the code, and a factory’s child reuses a saved one', async ({ app, page, chain }) => {
  const pane = app.region('Contract')
  const counter = await chain.deploy(demo.Counter)
  const abi = [...counter.abi.filter(({ name }) => name !== 'add'), 'function reset()']
  await app.open({ address: counter.address, abi })
  await app.connect()
  await expect(app.form('reset()')).toContainText('The bytecode seems to have no function')
  await expect(app.form('increment()')).not.toContainText('not in the code')
  await expect((await app.fill('reset()', {}, 'Send')).getByRole('button', { name: 'Send anyway' })).toBeVisible()

  const add = `${toFunctionSelector('add(uint256)')}(uint256)`
  await pane.getByText('The bytecode has 1 function that this ABI lacks').click()
  await expect(pane.getByRole('listitem').filter({ hasText: add })).toBeVisible()
  await pane.getByRole('button', { name: 'Show their forms' }).click()
  await app.send(add, { 'argument 1': 40 })
  expect(await counter.read('count')).toBe(40n)

  await page.goto('about:blank')
  await app.open(byAddress(counter), { fn: 'add(uint256)', args: ['2'] })
  await expect(app.form('add(uint256)')).toContainText('The name is from the link that you followed.')

  await app.open(await chain.deploy(fixtures.Kennel, [1n]))
  await expect(app.form('licence()').getByRole('status')).toHaveText(/^1/)
  const breeder = await chain.deploy(fixtures.Breeder)
  await app.open(breeder)
  await app.send('breed(uint256)', { licence: 77 })
  await app
    .region('Events')
    .getByRole('row')
    .filter({ hasText: 'Bred' })
    .getByTitle(await breeder.read('latest'))
    .click()
  await expect(pane).toContainText('which has the same code')
  await expect(app.form('licence()').getByRole('status')).toHaveText(/^77/)
})
