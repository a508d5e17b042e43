import { parseEther } from 'viem'
import { abiParam } from '../support/app'
import { alice, startChain } from '../support/chain'
import { expect, routeRpc, test } from '../support/fixtures'
import { demo } from '../support/samples'
import { userRejection, WALLET_NAME, walletError } from '../support/wallet'

const publicChains = [
  { name: 'Sepolia', chainId: 11155111, symbol: 'ETH', explorer: 'https://sepolia.etherscan.io', fallback: /thirdweb/ },
  { name: 'Celo', chainId: 42220, symbol: 'CELO', explorer: 'https://celoscan.io', fallback: /publicnode/ },
  { name: 'BNB Chain', chainId: 56, symbol: 'BNB', explorer: 'https://bscscan.com', fallback: /drpc/ },
]

// Every built-in RPC is down unless a test stands in for it.
test.beforeEach(({ context }) => context.route(/^https:/, (route) => route.abort()))

for (const { name, chainId, symbol, explorer, fallback } of publicChains) {
  test(`the main job works on ${name}, through a fallback RPC and a wallet that must add the chain`, async ({
    app,
    context,
    wallet,
  }) => {
    const chain = await startChain({ chainId })
    await routeRpc(context, fallback, chain.url)
    wallet.addable[chainId] = chain.url
    const vault = await chain.deploy(demo.Vault)
    await app.open(vault, { chainId })
    await app.connectByDialog()
    expect(wallet.requestsFor('wallet_switchEthereumChain')).toEqual([])

    const form = await app.send('deposit()', { 'Value to send': `1.25 ${symbol}` })
    expect(await vault.read('deposits', [alice])).toBe(parseEther('1.25'))
    expect(wallet.requestsFor('wallet_addEthereumChain')).toMatchObject([
      { params: [{ chainName: name, nativeCurrency: { symbol, decimals: 18 } }] },
    ])
    await expect(form.getByRole('link', { name: 'View in explorer' })).toHaveAttribute(
      'href',
      `${explorer}/tx/${wallet.sent[0].hash}`,
    )
    await expect(app.region('Contract').getByRole('definition').nth(1)).toHaveText(`1.25 ${symbol}`)
    await expect(app.region('Events').getByRole('row').filter({ hasText: 'Deposited' })).toHaveCount(1)
    await expect(form.getByRole('status')).toContainText(new RegExp(`Fee 0\\.\\d+ ${symbol}`))
    await expect(app.form('myDeposit()').getByRole('status')).toContainText('1250000000000000000')
    await expect(app.form('owner()').getByRole('status')).toContainText(alice)
    await expect(app.region('Contract').locator(`a[href="${explorer}/address/${vault.address}"]`)).toBeVisible()
    await chain.stop()
  })
}

test('a private chain with free gas is added by the user, never by a link, and its id is checked', async ({
  app,
  page,
  chain: local,
  wallet,
}) => {
  const chain = await startChain({
    chainId: 4242,
    flags: ['--base-fee', '0', '--gas-price', '0', '--disable-min-priority-fee'],
  })
  wallet.addable[4242] = chain.url
  const counter = await chain.deploy(demo.Counter, [], { gasPrice: 0n })
  await app.goto(`#/4242/${counter.address}?abi=${abiParam(counter.abi)}`)
  await expect(page.getByRole('heading', { name: 'Chain 4242 is not set up' })).toBeVisible()

  await page.getByRole('button', { name: 'Add a network' }).click()
  await page.getByLabel('Name').fill('Consortium')
  await page.getByLabel('Currency symbol').fill('GAS')
  await page.getByLabel('RPC URLs').fill('javascript:alert(1)')
  await page.getByRole('button', { name: 'Check and save' }).click()
  await expect(page.getByRole('alert')).toContainText('is not an http:// or https:// URL')
  await page.getByLabel('RPC URLs').fill(local.url)
  await page.getByRole('button', { name: 'Check and save' }).click()
  await expect(page.getByRole('alert')).toContainText('serves chain 31337, not chain 4242')
  await app.expectAccessible()
  await page.getByLabel('RPC URLs').fill(chain.url)
  await page.getByRole('button', { name: 'Check and save' }).click()

  await expect(app.region('Contract')).toContainText('Consortium')
  await app.connectByDialog()
  await chain.client.setBalance({ address: alice, value: 0n })
  wallet.handlers.eth_sendTransaction = ([{ to, data }]) =>
    wallet.signAndSend({ to, data, gasPrice: 0n, type: 'legacy' })
  const form = await app.send('increment()')
  await expect(form.getByRole('status')).toContainText('Estimated fee 0 GAS')
  await expect(form.getByRole('link', { name: 'View in explorer' })).toHaveCount(0)
  expect(await counter.read('count')).toBe(1n)
  await expect(form.getByRole('status')).toContainText('Fee 0 GAS')
  await expect(app.form('count()').getByRole('status')).toHaveText(/^1/)
  await expect(app.region('Events').getByRole('row').filter({ hasText: 'Incremented' })).toHaveCount(1)
  await chain.stop()
})

test('a built-in network’s RPC can be changed, survives a reload, and can be reset @extended', async ({
  app,
  page,
}) => {
  const chain = await startChain({ chainId: 8453 })
  const counter = await chain.deploy(demo.Counter)
  await counter.write('add', [5n])
  await app.open(counter, { chainId: 8453 })
  await page.getByRole('link', { name: 'Change RPC' }).click()
  await app.expectAccessible()
  await page.getByRole('button', { name: 'Edit Base', exact: true }).click()
  await page.getByLabel('RPC URLs').fill(chain.url)
  await page.getByRole('button', { name: 'Check and save' }).click()
  await expect(page.getByRole('dialog')).toBeHidden()
  await page.goBack()
  await page.reload()
  await expect(app.form('count()').getByRole('status')).toHaveText(/^5/)

  await app.goto('#/networks')
  await page.getByRole('button', { name: 'Reset Base' }).click()
  await expect(page.getByText('mainnet.base.org')).toBeVisible()
  await chain.stop()
})

test('connecting says why it failed, and disconnecting lasts', async ({ app, page, wallet }) => {
  await app.goto()
  const busy = () =>
    Promise.reject(
      walletError(-32002, "Request of type 'wallet_requestPermissions' already pending for origin x. Please wait."),
    )
  for (const [answer, words] of [
    [() => Promise.reject(userRejection()), 'You rejected the request'],
    [busy, 'already has a request open'],
  ]) {
    wallet.once('wallet_requestPermissions', answer)
    await page.getByRole('button', { name: 'Connect Wallet' }).click()
    await page.getByRole('button', { name: WALLET_NAME }).click()
    await expect(page.getByRole('alert')).toContainText(words)
    await page.keyboard.press('Escape')
    await expect(page.getByRole('dialog')).toBeHidden()
  }
  await app.connectByDialog()
  await page.getByRole('button', { name: /^Account/ }).click()
  await expect(page.getByRole('menu')).toContainText(alice)
  await page.getByRole('menuitem', { name: 'Disconnect' }).click()
  await expect(page.getByRole('button', { name: 'Connect Wallet' })).toBeVisible()
  await page.reload()
  await expect(page.getByRole('button', { name: 'Connect Wallet' })).toBeVisible()
})

test('Send says so when it goes ahead without a preview @extended', async ({ app, page, context, chain }) => {
  const counter = await chain.deploy(demo.Counter)
  await app.open(counter)
  await app.connectByDialog()
  await expect((await app.send('increment()')).getByRole('status')).not.toContainText('without a preview')

  await context.route(/executeInWorker|assets\/worker-/, (route) => route.abort())
  await page.reload()
  await expect(page.getByRole('button', { name: /^Account/ })).toBeVisible()
  await expect((await app.send('increment()')).getByRole('status')).toContainText('preview: none could be made.')
  expect(await counter.read('count')).toBe(2n)
})

test('a contract opened while the RPC is down says so, and fills in when it is back', async ({
  app,
  page,
  chain,
  rpcProxy,
}) => {
  const counter = await chain.deploy(demo.Counter)
  const balance = app.region('Contract').getByRole('definition').nth(1)
  rpcProxy.faults.down = true
  await app.open(counter)
  await expect(page.getByRole('alert').filter({ hasText: 'The RPC is down' })).toBeVisible()
  await expect(balance).toHaveText('Unknown')

  rpcProxy.faults.down = false
  await expect(balance).toHaveText('0 ETH')
  await expect(app.form('count()').getByRole('status')).toHaveText(/^0/)
  await expect(page.getByRole('alert')).toHaveCount(0)
})
