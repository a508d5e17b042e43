import { devices } from '@playwright/test'
import { alice, bob } from '../../support/chain'
import { field, press } from '../../support/controls'
import { expect } from '../../support/fixtures'
import { demo } from '../../support/samples'
import { base58 } from '../../support/tronApi'
import { test } from '../../support/tronFixtures'
import { TestTronLink } from '../../support/tronLink'
import { TRON } from '../../support/tronNode'
import { userRejection, WALLET_NAME } from '../../support/wallet'
import { look, lookAtDialog, lookAtPane } from './look'

test('the empty and the failed screens', async ({ app, page, chain, rpcProxy }) => {
  for (const [name, link, words] of [
    ['open', '#/', 'Call any contract'],
    ['bad-link', '#/nonsense', 'This link cannot be read'],
    ['bad-address', '#/31337/0x12', 'address cannot be read'],
    ['unknown-network', `#/4242/${alice}`, 'is not set up'],
    ['account', `#/31337/${alice}`, 'not a contract'],
    ['transaction-unknown', `#/31337/tx/0x${'1'.repeat(64)}`, 'Not found'],
    ['workspace-empty', '#/workspace', 'Nothing is saved yet'],
  ]) {
    await app.goto(link)
    await expect(page.getByRole('main')).toContainText(words)
    await look(app, name)
  }

  await app.goto('#/')
  await field(page, 'Contract address').fill('0x1234')
  await field(page, 'ABI').fill('[{"type": "function",')
  await press(page, 'Open')
  await expect(page.getByRole('alert')).toHaveCount(2)
  await look(app, 'open-failed')
  await press(page, 'Find a chain')
  await page.getByRole('dialog').getByRole('searchbox').fill('base')
  await expect(page.getByRole('dialog')).toContainText('Testnet')
  await look(app, 'chain-finder')
  await press(page.getByRole('dialog'), 'Close')

  const counter = await chain.deploy(demo.Counter)
  const { transactionHash } = await counter.write('increment')
  rpcProxy.faults.allow = (method) => method.startsWith('eth_')
  rpcProxy.faults.intercept = async ({ method }, forward) =>
    method === 'eth_getTransactionReceipt' && { result: { ...(await forward()).result, status: undefined, logs: [] } }
  await app.goto(`#/31337/tx/${transactionHash}`)
  await expect(page.getByRole('main')).toContainText('Outcome unknown')
  await look(app, 'transaction-unverified')

  rpcProxy.faults.down = true
  await app.open(counter)
  await expect(app.form('count()')).toContainText('Unknown')
  await look(app, 'rpc-down')
  await lookAtPane(app, 'rpc-down-events', 'Events')
})

test('the wallet, settings and tools', async ({ app, page, chain }) => {
  await app.open({ address: (await chain.deploy(demo.Vault)).address })
  await expect(app.region('Contract')).toContainText('guessed from the bytecode')
  await look(app, 'guessed')
  await press(page, 'Connect Wallet')
  await lookAtDialog(app, 'wallets')
  await app.connect()
  await page.getByRole('switch', { name: 'Rehearsal' }).click()
  await expect(app.region('Rehearsal').getByRole('button', { name: 'Leave' })).toBeVisible()
  await page.getByRole('button', { name: /^Account/ }).click()
  await look(app, 'rehearsal')
  await page.keyboard.press('Escape')
  await press(page, 'Leave')

  await app.goto('#/networks')
  await press(page, 'Add a network')
  await press(page, 'Check and save')
  await lookAtDialog(app, 'network-dialog')
  await look(app, 'networks')
  await app.goto('#/workspace')
  await page.getByLabel('Import workspace').setInputFiles('tests/fixtures/workspace-v1.json')
  await expect(page.getByRole('dialog')).toBeVisible()
  await look(app, 'workspace-import')
  await press(page, 'Merge')
  await look(app, 'workspace')

  for (const [tool, fields] of Object.entries({
    selector: { ABI: 'transfer(address,uint256)\nevent Transfer(address,address,uint256)' },
    keccak256: { Input: 'MINTER_ROLE' },
    encode: { 'Types or signature': 'address owner', owner: alice },
    decode: { Data: `0x70a08231${alice.slice(2).padStart(64, '0')}` },
    units: { Amount: '1.5 ether' },
    create: { Deployer: alice, Nonce: '0' },
    create2: { Deployer: alice, Salt: `0x${'00'.repeat(32)}`, 'Creation code': '0x00' },
  })) {
    await app.goto(`#/tools?tool=${tool}`)
    for (const [name, text] of Object.entries(fields)) await field(page, name).fill(text)
    await expect(page.getByRole('main').getByRole('status')).toBeVisible()
    await look(app, `tools-${tool}`)
  }
})

test('a call that the wallet replaced', async ({ app, page, chain, wallet }) => {
  await app.open(await chain.deploy(demo.Counter))
  await app.connect()
  wallet.once('eth_sendTransaction', ([{ to, data }]) => wallet.signAndSend({ to, data: data.replace(/1$/, '2') }))
  const form = await app.fill('add(uint256)', { amount: 1 }, 'Send')
  await expect(form.getByRole('status')).toContainText('Replaced')
  await look(app, 'replaced', form)
  await form.locator('a[href*="/tx/"]').click()
  await expect(page.getByRole('alert')).toContainText('Your call')
  await look(app, 'transaction-replaced')
})

test.describe(() => {
  test.use({ userAgent: devices['iPhone 13'].userAgent })

  test('a phone’s list of wallets', async ({ app, page, wallet }) => {
    await app.goto()
    wallet.once('wallet_requestPermissions', () => Promise.reject(userRejection()))
    await press(page, 'Connect Wallet')
    await press(page, WALLET_NAME)
    await expect(page.getByRole('alert')).toContainText('You rejected the request')
    await lookAtDialog(app, 'phone-wallets')
  })
})

test('TRON', async ({ app, page, context, tron }) => {
  await new TestTronLink(tron).install(context)
  const token = await tron.deploy('DemoToken', demo.DemoToken)
  await app.open({ address: base58(token.address) }, { chainId: TRON })
  await press(page, 'Connect Wallet')
  await expect(page.getByRole('dialog')).toBeVisible()
  await look(app, 'tron-connect')
  await press(page, 'TronLink')
  await expect(app.region('Contract')).toContainText('You hold')
  await look(app, 'tron-contract')
  const form = await app.send('transfer(address,uint256)', { to: base58(bob), value: '2.5 DUSD' })
  await look(app, 'tron-confirmed', form)
  await form.locator('a[href*="/tx/"]').click()
  await expect(page.getByRole('main')).toContainText('From the receipt only')
  await look(app, 'tron-transaction')
  await app.goto(`#/${TRON}/deploy`)
  await expect(page.getByRole('main')).toContainText('not available here')
  await look(app, 'tron-deploy')
  await app.goto('#/networks')
  await press(page, 'Edit TRON')
  await lookAtDialog(app, 'tron-network')
})
