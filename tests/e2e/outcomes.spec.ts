import { encodeFunctionData, parseEther } from 'viem'
import { addBatching, frontForSafe } from '../support/batchWallet'
import { alice, bob, carol, contracts, dave, keys, startChain } from '../support/chain'
import { button, press } from '../support/controls'
import { installEns } from '../support/ens'
import { chooseFile } from '../support/files'
import { expect, routeRpc } from '../support/fixtures'
import { callOf, openQueue, test } from '../support/queue'
import { deploySafe, safeExecutionArgs } from '../support/safe'
import { demo, oddities } from '../support/samples'
import { userRejection, walletError } from '../support/wallet'

const STORE = 'store(uint256)'
const DONE = 'Every call has gone through.'
const newest = (app) => app.region('Activity').getByRole('listitem').first()

function closedGate() {
  let resolve
  const promise = new Promise((open) => {
    resolve = open
  })
  return { promise, resolve }
}

async function openOddities(app, chain) {
  const odd = await chain.deploy(oddities.Oddities)
  await app.open(odd)
  await app.connect()
  return odd
}

/** Queues plain payments, given as `[to, wei]`. */
async function queuePayments(app, payments) {
  await app.goto('#/31337/queue')
  await app.connect()
  const queue = await openQueue(app.page)
  const transactions = payments.map(([to, value]) => ({ to, value: String(value), data: '0x' }))
  await chooseFile(queue.getByLabel('Import Safe file'), 'pay.json', JSON.stringify({ chainId: '31337', transactions }))
  await app.page.getByRole('dialog').getByRole('button', { name: /^Add/ }).click()
  return queue
}

test('a wallet that broadcasts and then fails is believed less than the chain @extended', async ({
  app,
  chain,
  wallet,
}) => {
  const failures = [
    new Error('Request expired. Please try again.'),
    new Error('socket hang up'),
    walletError(-32603, 'HTTP 502'),
  ]
  wallet.handlers.eth_sendTransaction = (_, usual) =>
    usual().then(() => Promise.reject(failures.shift() ?? userRejection()))
  const before = await chain.client.getBalance({ address: bob })
  const queue = await queuePayments(app, [
    [bob, 1],
    [bob, 1],
    [bob, 1],
  ])
  await press(queue, 'Send one by one')
  await expect(queue).toContainText(DONE)
  expect((await chain.client.getBalance({ address: bob })) - before).toBe(3n)

  await app.open(await chain.deploy(oddities.Oddities))
  const form = await app.fill(STORE, { value: 1 }, 'Send')
  await expect(form.getByRole('status')).toContainText(/Confirmed.*The wallet said that it was not sent/)

  wallet.handlers.eth_sendTransaction = () => Promise.reject(new Error('socket hang up'))
  await app.fill(STORE, { value: 2 }, 'Send')
  await expect(form.getByRole('status')).toContainText(/Not found.*socket hang up/)
  await press(form, 'Send')
  await expect(form.getByRole('alert')).toContainText('You have sent this same call before')
})

test('a batch that was sped up is Confirmed, though its wallet reports a failure @extended', async ({
  app,
  bank,
  chain,
  page,
  wallet,
}) => {
  await addBatching(wallet, chain)
  await app.open(bank)
  await app.connect()
  const queue = await bank.queueDeposit(5)
  await chain.client.setAutomine(false)
  await press(queue, 'Send together')
  await expect(callOf(page, 1)).toContainText('Pending')
  await wallet.replaceLast()
  await expect(callOf(page, 1)).toContainText('Outcome unknown')
  await chain.client.mine({ blocks: 1 })
  await expect(callOf(page, 1)).toContainText('Confirmed')
  expect(await bank.read('deposits', [alice])).toBe(5n)
})

test('a batch is not Confirmed by a stranger’s transaction that mentions its recipient', async ({
  app,
  chain,
  page,
  wallet,
}) => {
  await addBatching(wallet, chain)
  let receipt
  wallet.handlers.wallet_sendCalls = async () => {
    const hash = await chain.client.sendTransaction({ account: carol, to: dave, data: bob })
    receipt = await chain.client.waitForTransactionReceipt({ hash })
    return { id: 'batch' }
  }
  wallet.handlers.wallet_getCallsStatus = () => ({
    status: 200,
    receipts: [{ transactionHash: receipt.transactionHash, status: '0x1' }],
  })
  const queue = await queuePayments(app, [
    [bob, parseEther('1')],
    [bob, parseEther('5')],
  ])
  await press(queue, 'Send together')
  await expect(callOf(page, 1)).toContainText(/Outcome unknown.*not this one/)
  await expect(queue.getByRole('alert')).toContainText('may or may not have run')
})

test('a relayed call is Confirmed by its trace, and Reverted when the account hides its failure', async ({
  app,
  chain,
  wallet,
}) => {
  const account = await chain.deploy(contracts('tests/contracts/BatchAccount.sol').LenientAccount)
  await chain.client.setBalance({ address: account.address, value: parseEther('1') })
  wallet.address = account.address
  const odd = await openOddities(app, chain)
  const relay = async ([{ to, data }]) =>
    (await account.write('relay', [to, data], { account: bob, gas: 500_000n })).transactionHash
  wallet.handlers.eth_sendTransaction = relay
  const form = await app.send(STORE, { value: 1 })

  wallet.handlers.eth_sendTransaction = (params) => odd.write('close').then(() => relay(params))
  await app.fill(STORE, { value: 2 }, 'Send')
  await expect(form.getByRole('status')).toContainText(/Reverted.*The store is closed/)
})

test('a payment beyond the balance is stopped, with no way round', async ({ app, chain, wallet }) => {
  await chain.client.setBalance({ address: alice, value: 1n })
  const queue = await queuePayments(app, [[bob, parseEther('1000')]])
  await press(queue, 'Send')
  await expect(queue.getByRole('alert')).toContainText(/less than the 1,?000 ETH/)
  await expect(button(queue, 'Send anyway')).toHaveCount(0)
  expect(wallet.requestsFor('eth_sendTransaction')).toEqual([])
})

test('a lagging node does not take Confirmed back @extended', async ({ app, chain, rpcProxy }) => {
  await openOddities(app, chain)
  await app.send(STORE, { value: 1 })
  rpcProxy.faults.lagBlocks = 1
  rpcProxy.reset()
  // A mined entry is looked up at every fourth poll of the head.
  const polls = () =>
    rpcProxy.requests.filter(({ method, params }) => method === 'eth_getBlockByNumber' && params[0] === 'latest')
  await expect.poll(() => polls().length).toBeGreaterThan(12)
  await expect(newest(app)).toContainText('Confirmed', { timeout: 100 })
})

test('after the local node restarts, old entries say so and the same call is sent again @extended', async ({
  app,
  chain,
  context,
  wallet,
}) => {
  await openOddities(app, chain)
  await app.send(STORE, { value: 1 })
  await chain.client.setAutomine(false)
  await expect((await app.fill(STORE, { value: 2 }, 'Send')).getByRole('status')).toContainText('Pending')

  const restarted = await startChain()
  try {
    const odd = await restarted.deploy(oddities.Oddities)
    wallet.chains.set(31337, restarted.url)
    await routeRpc(context, 'http://127.0.0.1:8545/', restarted.url)
    await expect(app.region('Activity').getByText('Chain reset')).toHaveCount(2)
    await app.send(STORE, { value: 1 })
    await app.send(STORE, { value: 2 })
    expect(await odd.read('stored')).toBe(2n)
    await expect(app.region('Activity').getByText('Chain reset')).toHaveCount(2)
  } finally {
    await restarted.stop()
  }
})

test('a Safe with no ETH can send, and is followed when its wallet answers with a signature', async ({
  app,
  chain,
  wallet,
}) => {
  const { safe } = await deploySafe(chain, alice)
  wallet.address = safe.address
  const odd = await openOddities(app, chain)
  let execution
  wallet.handlers.eth_sendTransaction = async ([{ to, data }]) => {
    execution = safeExecutionArgs(alice, { to, data })
    return keys[0].account.sign({ hash: await safe.read('getTransactionHash', [...execution.slice(0, -1), 1n]) })
  }
  const form = await app.fill(STORE, { value: 1 }, 'Send')
  await expect(form.getByRole('status')).toContainText('Not found')

  const other = encodeFunctionData({ abi: odd.abi, functionName: 'store', args: [9n] })
  await safe.write('execTransaction', safeExecutionArgs(alice, { to: odd.address, data: other }))
  const { transactionHash } = await safe.write('execTransaction', execution)
  await expect(form.getByRole('status')).toContainText(/Confirmed.*Executed by the Safe/)
  await expect(form.getByRole('link', { name: transactionHash.slice(0, 10) })).toBeVisible()
})

test('a Safe’s batch is found after a reload during its prompt', async ({ app, bank, chain, page, wallet }) => {
  const { safe, proposals } = await frontForSafe(wallet, chain)
  const propose = wallet.handlers.wallet_sendCalls
  wallet.handlers.wallet_sendCalls = (params) => propose(params).then(() => new Promise(() => {}))
  wallet.handlers.wallet_getCallsStatus = () => Promise.reject(walletError(5730, 'Unknown bundle id'))
  await bank.token.write('mint', [safe.address, 9n])
  await app.open(bank)
  await app.connect()
  await press(await bank.queueDeposit(9), 'Send together')
  await expect.poll(() => proposals).toHaveLength(1)
  await page.reload()
  await expect(callOf(page, 1)).toContainText('Not found')
  await safe.write('execTransaction', proposals[0], { gas: 1_000_000n })
  await expect(callOf(page, 1)).toContainText(/Confirmed.*Executed by the Safe/)
})

test('a wallet on another chain shows in the top bar and beside Send', async ({ app, chain, page, wallet }) => {
  await openOddities(app, chain)
  const form = await app.fill(STORE, { value: 1 })
  await wallet.changeChain(1)
  await expect(form).toContainText('Your wallet is on Ethereum. Sending asks it to switch to Local chain.')
  await press(page.getByRole('banner'), 'Wallet on Ethereum')
  await expect(page.getByText(/wallet (is )?on Ethereum/i)).toHaveCount(0)
  expect(wallet.chainId).toBe(31337)
})

test.describe('while a value is being looked up', () => {
  test.use({ chainOptions: { chainId: 1 } })

  test('Send waits, shows the value and asks for another press', async ({ app, chain, context, rpcProxy, wallet }) => {
    await routeRpc(context, /^https:/, rpcProxy.url)
    await (await installEns(chain))('bob.eth', bob)
    const token = await chain.deploy(demo.DemoToken)
    const gates = { unit: closedGate(), name: closedGate() }
    rpcProxy.faults.intercept = async ({ method, params }) => {
      if (method !== 'eth_call') return
      if (params[0].data === '0x313ce567') await gates.unit.promise
      if (params[0].to?.startsWith('0xeEeE')) await gates.name.promise
    }
    await app.open(token, { chainId: 1 })
    await app.connect()

    for (const [gate, to, shown] of [
      [gates.unit, carol, '2500000'],
      [gates.name, 'bob.eth', bob],
    ]) {
      const sent = wallet.sent.length
      const form = await app.fill('transfer(address,uint256)', { to, value: '2.5 DUSD' })
      await press(form, 'Send')
      await expect(form.getByRole('status')).toContainText('Waiting for a value')
      gate.resolve()
      await expect(form.getByRole('status')).toContainText(/Nothing was sent yet.*press Send again/)
      await expect(form).toContainText(shown)
      expect(wallet.sent).toHaveLength(sent)
      await app.send('transfer(address,uint256)')
    }
    expect(await token.read('balanceOf', [bob])).toBe(2_500_000n)
  })
})
