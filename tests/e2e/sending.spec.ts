import { encodeFunctionData, keccak256, toHex } from 'viem'
import { alice, bob, carol } from '../support/chain'
import { test as base, expect } from '../support/fixtures'
import { deploySafe, safeExecutionArgs } from '../support/safe'
import { oddities } from '../support/samples'
import { userRejection, walletError } from '../support/wallet'

const STORE = 'store(uint256)'

/** A connected wallet, an open contract, and a chain that mines only when told. */
const test = base.extend({
  async odd({ app, chain }, use) {
    const odd = await chain.deploy(oddities.Oddities)
    await app.open(odd)
    await app.connect()
    await use(odd)
  },
})

const newest = (app) => app.region('Activity').getByRole('listitem').first()

async function sendPending(app, chain, value) {
  await chain.client.setAutomine(false)
  const form = await app.fill(STORE, { value }, 'Send')
  await expect(form.getByRole('status')).toContainText('Pending')
  return form
}

test('Pending becomes Confirmed across a reload, and a reorg takes that back', async ({ app, page, chain, odd }) => {
  const snapshot = await chain.client.snapshot()
  const form = await sendPending(app, chain, 1)
  await form.getByRole('button', { name: 'Send', exact: true }).click()
  await expect(form.getByRole('alert')).toContainText('may still be mined')

  await page.reload()
  await expect(newest(app)).toContainText('Pending')
  await chain.client.mine({ blocks: 1 })
  await expect(newest(app)).toContainText('Confirmed')
  expect(await odd.read('stored')).toBe(1n)

  await chain.client.revert({ id: snapshot })
  await chain.client.mine({ blocks: 2 })
  await expect(newest(app)).toContainText('no longer part of the chain')
  await expect(newest(app)).not.toContainText('Confirmed')
})

test('Sped up, Cancelled and Replaced are told apart, and only the first is a success', async ({
  app,
  page,
  chain,
  wallet,
  odd,
}) => {
  const form = await sendPending(app, chain, 1)
  const faster = await wallet.replaceLast()
  await chain.client.mine({ blocks: 1 })
  await expect(form.getByRole('status')).toContainText('Sped up')
  await expect(form.getByRole('link', { name: faster.slice(0, 10) })).toBeVisible()
  expect(await odd.read('stored')).toBe(1n)

  // A cancellation can only be told by the nonce, which a busy machine may read seconds after the hash.
  await expect((await sendPending(app, chain, 2)).getByRole('status')).toContainText('Nonce 2')
  await page.goto('about:blank')
  await wallet.replaceLast({ to: alice, data: '0x', value: 0n })
  await chain.client.mine({ blocks: 40 })
  await app.open(odd)
  await expect(newest(app)).toContainText('Cancelled')
  await expect(newest(app)).not.toContainText('Confirmed')

  await sendPending(app, chain, 3)
  await wallet.replaceLast({ data: encodeFunctionData({ abi: odd.abi, functionName: 'store', args: [4n] }) })
  await chain.client.mine({ blocks: 1 })
  await expect(form.getByRole('status')).toContainText('Replaced')
  await expect(form.getByRole('status')).not.toContainText('Confirmed')
  expect(await odd.read('stored')).toBe(4n)
  await form.locator('a[href*="/tx/"]').click()
  await expect(page.getByRole('alert')).toContainText(/Your call store.*Replaced/)
  await app.expectAccessible()
})

test('Reverted gives its reason, whether the state changed in the same block or the user sent anyway', async ({
  app,
  chain,
  odd,
}) => {
  const form = await sendPending(app, chain, 1)
  const fees = { maxFeePerGas: 10n ** 12n, maxPriorityFeePerGas: 10n ** 12n }
  await chain.client.writeContract({ ...odd, functionName: 'close', account: bob, gas: 100_000n, ...fees })
  await chain.client.mine({ blocks: 1 })
  await expect(form.getByRole('status')).toContainText(/Reverted.*The store is closed/)

  await chain.client.setAutomine(true)
  await app.fill(STORE, { value: 2 }, 'Send')
  await expect(form.getByRole('alert')).toContainText('This call would revert: The store is closed')
  await form.getByRole('button', { name: 'Send anyway' }).click()
  await expect(form.getByRole('status')).toContainText(/Reverted.*The store is closed/)
  expect(await odd.read('stored')).toBe(7n)
})

test('Rejected, a busy wallet and a failing one keep the form; a double click sends once', async ({
  app,
  chain,
  wallet,
  odd,
}) => {
  wallet.once('eth_sendTransaction', () => Promise.reject(userRejection()))
  const form = await app.fill(STORE, { value: 5 }, 'Send')
  await expect(form.getByRole('status')).toContainText('Rejected')
  await expect(newest(app)).toContainText('Rejected')

  wallet.once('eth_sendTransaction', () =>
    Promise.reject(walletError(-32002, "Request of type 'transaction' already pending for origin x. Please wait.")),
  )
  await app.fill(STORE, {}, 'Send')
  await expect(form.getByRole('status')).toContainText('already has a request open')

  wallet.once('eth_sendTransaction', () =>
    Promise.reject(walletError(-32002, 'RPC endpoint not found or unavailable.')),
  )
  await app.fill(STORE, {}, 'Send')
  await expect(form.getByRole('status')).toContainText(/Not found.*RPC endpoint not found/)
  await expect(form.getByLabel('value', { exact: true })).toHaveValue('5')

  await form.getByLabel('value', { exact: true }).fill('6')
  await form.getByLabel('value', { exact: true }).press('Enter')
  await expect(form.getByRole('tree', { name: 'Call tree' })).toBeVisible()
  expect(wallet.sent).toEqual([])

  await form.getByRole('button', { name: 'Send', exact: true }).dblclick({ delay: 150 })
  await expect(form.getByRole('status')).toContainText('Confirmed')
  expect(wallet.sent).toHaveLength(1)
  expect([await odd.read('stored'), await chain.client.getTransactionCount({ address: alice })]).toEqual([6n, 2])
})

test('an unknown hash is Not found, never an invitation to send again', async ({ app, wallet, odd: _ }) => {
  wallet.once('eth_sendTransaction', () => keccak256(toHex('a proposal')))
  const form = await app.fill(STORE, { value: 1 }, 'Send')
  await expect(form.getByRole('status')).toContainText(/Not found.*multisig/)
  await expect(newest(app)).not.toContainText(/again|resend|retry|repeat/i)
})

test('a reload during the prompt hides nothing', async ({ app, page, wallet, odd }) => {
  const approve = wallet.hold('eth_sendTransaction')
  await app.fill(STORE, { value: 9 }, 'Send')
  await expect.poll(() => wallet.requestsFor('eth_sendTransaction')).toHaveLength(1)
  await page.reload()
  await expect(newest(app)).toContainText('Not found')
  approve()
  await expect(newest(app)).toContainText('Confirmed')
  expect(await odd.read('stored')).toBe(9n)
})

test('a call that the wallet edits is not Confirmed', async ({ app, wallet, odd }) => {
  const data = encodeFunctionData({ abi: odd.abi, functionName: 'store', args: [1000n] })
  wallet.once('eth_sendTransaction', ([{ to }]) => wallet.signAndSend({ to, data }))
  const form = await app.fill(STORE, { value: 1 }, 'Send')
  await expect(form.getByRole('status')).toContainText('Replaced')
})

test('a Safe’s proposal is followed to its execution, and ExecutionFailure is no success', async ({
  app,
  chain,
  wallet,
  odd,
}) => {
  const { safe } = await deploySafe(chain, alice)
  await chain.client.setBalance({ address: safe.address, value: 10n ** 18n })
  wallet.address = safe.address
  await wallet.emit('accountsChanged', [safe.address])
  await expect(app.page.getByRole('button', { name: new RegExp(`^Account.*${safe.address.slice(-4)}`) })).toBeVisible()
  let execution = []
  wallet.handlers.eth_sendTransaction = async ([{ to, data, gas }]) => {
    expect(gas).toBeUndefined()
    execution = safeExecutionArgs(alice, { to, data, safeTxGas: 100_000n })
    return safe.read('getTransactionHash', [...execution.slice(0, -1), await safe.read('nonce')])
  }

  const form = await app.fill(STORE, { value: 1 }, 'Send')
  await expect(form.getByRole('status')).toContainText('Not found')
  await safe.write('execTransaction', execution)
  await expect(form.getByRole('status')).toContainText(/Confirmed.*Executed by the Safe/)
  expect(await odd.read('stored')).toBe(1n)

  await app.fill(STORE, { value: 2 }, 'Send')
  await expect(form.getByRole('status')).toContainText('Pending')
  await odd.write('close')
  await safe.write('execTransaction', execution)
  await expect(form.getByRole('status')).toContainText(/Reverted.*ExecutionFailure.*The store is closed/)
  await form.locator('a[href*="/tx/"]').click()
  await expect(app.page.getByRole('definition').first()).toHaveText('Inner call failed')
})

test('nothing is signed on another chain, by another account, or to an address without code', async ({
  app,
  wallet,
  odd,
}) => {
  await wallet.changeChain(1, { silently: true })
  wallet.once('wallet_switchEthereumChain', () => Promise.reject(userRejection()))
  const form = await app.fill(STORE, { value: 1 }, 'Send')
  await expect(form.getByRole('alert')).toContainText('You rejected the switch to Local chain')

  wallet.once('wallet_switchEthereumChain', () => null)
  await app.fill(STORE, {}, 'Send')
  await expect(form.getByRole('alert')).toContainText('still on another network')

  await wallet.changeAccount(1, { silently: true })
  await app.fill(STORE, {}, 'Send')
  await expect(form.getByRole('alert')).toContainText('account has changed')
  expect(wallet.requestsFor('eth_sendTransaction')).toEqual([])

  await wallet.changeAccount(1)
  await wallet.changeChain(1)
  await expect(form.getByLabel('value', { exact: true })).toHaveValue('1')
  await app.send(STORE)
  expect(wallet.requestsFor('eth_sendTransaction')).toMatchObject([{ params: [{ from: bob, chainId: '0x7a69' }] }])

  await app.open({ address: carol, abi: odd.abi })
  await app.fill(STORE, { value: 1 }, 'Send')
  await expect(form.getByRole('alert')).toContainText('no contract code')
  await expect(form.getByRole('button', { name: 'Send anyway' })).toHaveCount(0)
  expect(wallet.sent).toHaveLength(1)
})

test('an edit while the call is being checked stops it', async ({ app, rpcProxy, wallet, odd }) => {
  const approve = wallet.hold('eth_accounts')
  const form = await app.fill(STORE, { value: 1 }, 'Send')
  await expect(form.getByRole('status')).toContainText('Checking')
  await form.getByLabel('value', { exact: true }).fill('2')
  approve()
  await expect(app.page.getByText('Nothing was sent: the call changed')).toBeVisible()

  // The nonce is the last thing that is asked before the wallet.
  const input = form.getByLabel('value', { exact: true })
  await input.fill('3')
  rpcProxy.faults.intercept = async ({ method, params }) => {
    if (method === 'eth_getTransactionCount' && params[1] === 'pending') await input.fill('2')
  }
  await app.fill(STORE, {}, 'Send')
  await expect(input).toHaveValue('2')
  await expect(form.getByRole('button', { name: 'Send', exact: true })).toBeEnabled()
  expect(wallet.requestsFor('eth_sendTransaction')).toEqual([])
  rpcProxy.clearFaults()

  rpcProxy.faults.allow = (method) => method !== 'eth_call'
  await app.fill(STORE, {}, 'Send')
  await expect(form.getByRole('alert')).toContainText('could not be checked')
  await form.getByRole('button', { name: 'Send anyway' }).click()
  await expect(form.getByRole('status')).toContainText('Confirmed')
  expect([wallet.sent.length, await odd.read('stored')]).toEqual([1, 2n])
})
