import { readFile } from 'node:fs/promises'
import { TronWeb, utils } from 'tronweb'
import { alice, bob } from '../support/chain'
import { expect } from '../support/fixtures'
import { demo } from '../support/samples'
import { base58, sealed } from '../support/tronApi'
import { test } from '../support/tronFixtures'
import { TestTronLink } from '../support/tronLink'
import { NILE, SHASTA, TRON } from '../support/tronNode'

async function connect(page) {
  await page.getByRole('button', { name: 'Connect Wallet' }).click()
  await page.getByRole('button', { name: 'TronLink' }).click()
}

test('the main job works on TRON, with T… addresses in and out @extended', async ({
  app,
  page,
  context,
  tron,
  nile,
  wallet,
}) => {
  const tronLink = new TestTronLink(nile, tron)
  await tronLink.install(context)
  const token = await tron.deploy('DemoToken', demo.DemoToken)
  const [contract, me, friend] = [token.address, alice, bob].map(base58)

  await app.goto()
  await page.getByLabel('Contract address').fill(contract)
  await page.getByRole('button', { name: 'Open', exact: true }).click()
  await expect(page.getByRole('alert')).toContainText('This is a TRON address')
  await page.getByLabel('Contract address').fill(`https://tronscan.org/#/token20/${contract}/code`)
  await page.getByRole('button', { name: 'Open', exact: true }).click()
  await expect(page).toHaveURL(new RegExp(`#/${TRON}/${contract}$`))
  await expect(app.form('symbol()').getByRole('status')).toContainText('DUSD')
  await expect(app.region('Contract').getByRole('link', { name: 'View in explorer' })).toHaveAttribute(
    'href',
    `https://tronscan.org/#/address/${contract}`,
  )

  await page.getByRole('button', { name: 'Connect Wallet' }).click()
  await expect(page.getByRole('button', { name: 'TronLink' })).toBeVisible()
  await app.expectAccessible()
  await page.getByRole('button', { name: 'TronLink' }).click()
  await expect(page.getByRole('button', { name: `Account ${me.slice(0, 6)}` })).toBeVisible()

  const signature = 'transfer(address,uint256)'
  const form = await app.fill(signature, { to: friend.replace(/.$/, '1'), value: '2500000' }, 'Send')
  await expect(form.getByRole('alert')).toContainText('The checksum is wrong')
  await app.send(signature, { to: friend, value: '2.5 DUSD' })
  expect(await token.read('balanceOf', [bob])).toBe(2_500_000n)
  expect([tronLink.node.chainId, wallet.sent]).toEqual([TRON, []])
  const [{ txID, raw_data }] = tronLink.prompts
  const status = form.getByRole('status')
  await expect(status).toContainText(/Estimated fee [\d.]+ TRX for [\d,]+ energy/)
  await expect(status).toContainText(`Fee limit ${raw_data.fee_limit / 1e6} TRX`)
  await expect(status).toContainText(`Fee ${tron.api.mined.get(txID).info.fee / 1e6} TRX`)
  await expect(status).toContainText('Checked without a preview: this network has none.')
  await expect(status.getByRole('link', { name: 'View in explorer' })).toHaveAttribute(
    'href',
    `https://tronscan.org/#/transaction/${txID}`,
  )
  await expect(app.region('Activity').getByTitle(friend).first()).toBeVisible()
  await expect((await app.read('balanceOf(address)', { account: friend })).getByRole('status')).toContainText(
    '2.5 DUSD',
  )

  await expect(app.region('Events').getByTitle(friend)).toBeVisible()
  const downloading = page.waitForEvent('download')
  await page.getByRole('button', { name: 'Export CSV' }).click()
  const csv = await readFile(await (await downloading).path(), 'utf8')
  expect(csv).toContain(`,${txID},`)
  expect(csv).toContain(`${me},${friend},2500000`)
  await app.expectAccessible()

  await form.getByRole('button', { name: 'Preview' }).click()
  await expect(form.getByRole('alert')).toContainText('TRON calls cannot be previewed')
  await expect(form.getByTitle('cannot send on TRON')).toBeDisabled()
  await page.getByTitle('TRON cannot be rehearsed').click()
  await expect(page.getByText('TRON cannot be rehearsed')).toBeVisible()
  await app.goto(`#/${TRON}/${contract}?block=1`)
  await expect(page.getByRole('alert').filter({ hasText: 'past blocks cannot be read' }).first()).toBeVisible()

  await app.goto(`#/${TRON}/${contract}`)
  await app.fill('approve(address,uint256)', { spender: friend, value: '4 DUSD' }, 'Add to queue')
  await app.fill(signature, { to: friend, value: '1 DUSD' }, 'Add to queue')
  await page.getByRole('link', { name: 'Queue 2' }).click()
  await page.getByRole('button', { name: 'Send one by one' }).click()
  await expect(page.getByRole('main')).toContainText('Every call has gone through.')
  expect(await token.read('balanceOf', [bob])).toBe(3_500_000n)

  await app.goto('#/workspace')
  const labels = page.getByRole('form', { name: 'Label an address' })
  await labels.getByLabel('Address', { exact: true }).fill(friend)
  await labels.getByLabel('Label', { exact: true }).fill('Friend')
  await labels.getByRole('button', { name: 'Save' }).click()
  await expect(page.getByRole('link', { name: `Friend ${friend}` })).toBeVisible()

  await app.goto(`#/${TRON}/tx/${txID}`)
  await page.reload()
  await expect(page.getByRole('main')).toContainText(/Used [\d,]+ energy/)
  await expect(page.getByRole('main')).toContainText('Friend')
  await expect(page.getByRole('main')).not.toContainText(/Nonce|0x/)
  await tronLink.changeAccount(1)
  await page.getByRole('button', { name: 'Account Friend' }).click()
  await page.getByRole('menuitem', { name: 'Disconnect' }).click()
  await expect(page.getByRole('button', { name: 'Connect Wallet' })).toBeVisible()
})

test('on Nile, with an older TronLink, whatever goes wrong is never Confirmed @extended', async ({
  app,
  page,
  context,
  nile,
}) => {
  const vault = await nile.deploy('Vault', demo.Vault)
  await app.open({ address: base58(vault.address), abi: vault.abi }, { chainId: NILE })
  await page.getByRole('button', { name: 'Connect Wallet' }).click()
  await expect(page.getByRole('dialog', { name: 'No TRON wallet found' })).toBeVisible()
  const tronLink = new TestTronLink(nile)
  await tronLink.install(context, { isLegacy: true })
  await page.reload()
  tronLink.handlers.tron_requestAccounts = () => ({ code: 4001 })
  await connect(page)
  await expect(page.getByRole('alert')).toContainText('You rejected the request')
  tronLink.handlers = {}
  await page.getByRole('button', { name: 'TronLink' }).click()
  await expect(page.getByRole('button', { name: /^Account/ })).toBeVisible()
  await expect(app.form('owner()').getByRole('status')).toContainText(base58(alice))

  const deposit = await app.send('deposit()', { 'Value to send': '1.25 TRX' })
  expect(await vault.read('deposits', [alice])).toBe(1_250_000n)
  const sendAgain = () => app.fill('deposit()', {}, 'Send')

  nile.handlers['wallet/triggersmartcontract'] = async (request, usual) => {
    const { result, transaction } = await usual(request)
    const greedy = (await usual({ ...request, call_value: 9e9 })).transaction
    greedy.raw_data.timestamp = transaction.raw_data.timestamp
    return { result, transaction: { ...sealed(greedy), raw_data: transaction.raw_data } }
  }
  await sendAgain()
  await expect(deposit.getByRole('status')).toContainText(/Not sent.*bytes \(raw_data_hex\) that are not this call’s/)
  expect(tronLink.prompts).toHaveLength(1)
  delete nile.handlers['wallet/triggersmartcontract']

  const withdraw = await app.fill('withdraw(uint256)', { amount: '2 TRX' }, 'Send')
  await expect(withdraw.getByRole('alert')).toContainText(/NotEnough.*Fee limit 150 TRX/)
  await withdraw.getByRole('button', { name: 'Send anyway' }).click()
  await expect(withdraw.getByRole('status')).toContainText(/Reverted.*Reason: NotEnough/)

  await app.goto('#/networks')
  await page.getByRole('button', { name: 'Edit TRON Nile' }).click()
  await page.getByLabel('TronGrid API key').fill('my-key')
  await page.getByLabel('Fee limit in TRX').fill('2.2')
  await app.expectAccessible()
  await page.getByRole('button', { name: 'Check and save' }).click()
  await expect(page.getByRole('dialog')).toBeHidden()
  await page.goBack()
  await app.fill('deposit()', { 'Value to send': '7 sun' }, 'Send')
  await expect(deposit.getByRole('alert')).toContainText('The fee limit is 2.2 TRX, and this call needs about')
  await deposit.getByRole('button', { name: 'Send anyway' }).click()
  await expect(deposit.getByRole('status')).toContainText(/Reverted.*OUT_OF_ENERGY/)
  expect(nile.apiKeys).toContain('my-key')

  nile.api.dropsBroadcasts = true
  await sendAgain()
  await deposit.getByRole('button', { name: 'Send anyway' }).click()
  await expect(deposit.getByRole('status')).toContainText('Pending')
  await nile.chain.client.increaseTime({ seconds: 130 })
  await nile.chain.client.mine({ blocks: 1 })
  await page.reload()
  await expect(app.region('Activity').getByRole('listitem').first()).toContainText('Expired')
  expect(await vault.read('deposits', [alice])).toBe(1_250_000n)
})

test('the main job works on Shasta, whose transaction the palette finds by its bare id @extended', async ({
  app,
  page,
  context,
  shasta,
}) => {
  const tronLink = new TestTronLink(shasta)
  await tronLink.install(context)
  const counter = await shasta.deploy('Counter', demo.Counter)
  await app.open({ address: base58(counter.address) }, { chainId: SHASTA })
  await connect(page)
  const form = await app.send('increment()')
  expect(await counter.read('count')).toBe(1n)
  await expect(app.form('count()').getByRole('status')).toHaveText(/^1/)
  await expect(app.eventRows('Incremented')).toHaveCount(1)
  const [{ txID }] = tronLink.prompts
  await expect(form.getByRole('link', { name: 'View in explorer' })).toHaveAttribute(
    'href',
    `https://shasta.tronscan.org/#/transaction/${txID}`,
  )

  await page.keyboard.press('Control+k')
  await page.getByRole('dialog').getByRole('combobox').fill(txID)
  await page.getByRole('option', { name: /^Transaction/ }).click()
  await expect(page.getByRole('main')).toContainText(/Confirmed.*From the receipt only/)
})

test('a trcToken argument is signed as TronWeb encodes it @extended', async ({ app, page, context, nile }) => {
  const tronLink = new TestTronLink(nile)
  await tronLink.install(context)
  const { address } = await nile.deploy('Counter', demo.Counter)
  await app.open({ address: base58(address), abi: ['function pay(trcToken id)'] }, { chainId: NILE })
  await connect(page)
  await expect(page.getByRole('button', { name: /^Account/ })).toBeVisible()
  // No compiler here has the type, so the contract lacks the function and the call reverts.
  const form = await app.fill('pay(trcToken)', { id: 1002000 }, 'Send')
  await form.getByRole('button', { name: 'Send anyway' }).click()
  await expect(form.getByRole('status')).toContainText('Reverted')

  const words = utils.abi.encodeParamsV2ByABI({ inputs: [{ name: 'id', type: 'trcToken' }] }, [1002000])
  const { data } = tronLink.prompts[0].raw_data.contract[0].parameter.value
  expect(data).toBe(TronWeb.sha3('pay(trcToken)', false).slice(0, 8) + words.slice(2))
})
