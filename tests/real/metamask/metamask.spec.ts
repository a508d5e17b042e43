import { encodeFunctionData } from 'viem'
import { alice, bob } from '../../support/chain'
import { expect } from '../../support/fixtures'
import { ADD, expectCount, expectReverted, newestActivity, pasteTally, sendAnyway } from '../tallyContract'
import { test as base, connectMetaMask } from './fixtures'

const test = base.extend({
  async tally({ app, chain }, use) {
    const tally = await pasteTally(app, chain)
    await connectMetaMask(app)
    await use(tally)
  },
})

async function sendPending(app, amount) {
  const form = await app.fill(ADD, { amount }, 'Send')
  const transaction = await app.wallet.approve()
  await expect(form.getByRole('status')).toContainText('Pending')
  return { form, transaction }
}

test('a call that is rejected in MetaMask keeps its form, and is signed as typed when sent again', async ({
  app,
  chain,
  wallet,
  tally,
}) => {
  const form = await app.fill(ADD, { amount: 5 }, 'Send')
  await wallet.reject()
  await expect(form.getByRole('status')).toContainText('Rejected')
  expect(wallet.responsesTo('eth_sendTransaction')).toMatchObject([{ error: { code: 4001 } }])

  await app.fill(ADD, {}, 'Send')
  const { hash } = await wallet.approve()
  await expect(form.getByRole('status')).toContainText(/Confirmed.*Added/)
  await expect(form.getByRole('link', { name: hash.slice(0, 10) })).toBeVisible()
  expect(await chain.client.getTransaction({ hash })).toMatchObject({
    from: alice.toLowerCase(),
    to: tally.address.toLowerCase(),
    input: encodeFunctionData({ abi: tally.abi, functionName: 'add', args: [5n] }),
    value: 0n,
  })
  await expectCount(app, 5)
  await expect(app.eventRows('Added')).toHaveCount(1)
})

test('MetaMask’s Speed up reads Sped up, and its Cancel reads Cancelled', async ({ app, chain, wallet, tally }) => {
  await chain.client.setAutomine(false)
  const { form, transaction } = await sendPending(app, 1)
  const faster = await wallet.speedUp(transaction)
  await chain.client.mine({ blocks: 1 })
  await expect(form.getByRole('status')).toContainText('Sped up')
  await expect(form.getByRole('link', { name: faster.hash.slice(0, 10) })).toBeVisible()

  await wallet.cancel((await sendPending(app, 20)).transaction)
  await chain.client.mine({ blocks: 1 })
  await expect(form.getByRole('status')).toContainText('Cancelled')
  await expect(newestActivity(app)).not.toContainText('Confirmed')
  expect(await tally.read('count')).toBe(1n)
})

test('a call that MetaMask sends and the chain reverts reads Reverted, with its reason', async ({
  app,
  chain,
  wallet,
  tally,
}) => {
  await chain.client.setAutomine(false)
  const { form } = await sendPending(app, 1)
  const fees = { maxFeePerGas: 10n ** 12n, maxPriorityFeePerGas: 10n ** 12n }
  await chain.client.writeContract({ ...tally, functionName: 'close', account: bob, gas: 100_000n, ...fees })
  await chain.client.mine({ blocks: 1 })
  await expectReverted(form, chain)

  await chain.client.setAutomine(true)
  await sendAnyway(app)
  expect((await wallet.approve()).simulationFails).toBeDefined()
  await expectReverted(form, chain)
})

test('a reload loses neither a pending call nor one whose prompt is open', async ({
  app,
  page,
  chain,
  wallet,
  tally,
}) => {
  await chain.client.setAutomine(false)
  await sendPending(app, 1)
  await page.reload()
  await expect(newestActivity(app)).toContainText('Pending')
  await chain.client.mine({ blocks: 1 })
  await expect(newestActivity(app)).toContainText('Confirmed')

  await chain.client.setAutomine(true)
  await expect(page.getByRole('button', { name: /^Account/ })).toBeVisible()
  await app.fill(ADD, { amount: 20 }, 'Send')
  await wallet.prompt()
  await page.reload()
  await expect(app.region('Activity').getByRole('listitem')).toHaveCount(2)
  await expect(newestActivity(app)).not.toContainText(/Confirmed|Not sent|Rejected/)
  await wallet.approve()
  await expect(newestActivity(app)).toContainText('Confirmed')
  expect(await tally.read('count')).toBe(21n)
})

test('a call is Confirmed although MetaMask reports an error, when its RPC took the call and lost the answer', async ({
  app,
  rpcProxy,
  wallet,
  tally,
}) => {
  rpcProxy.faults.intercept = async ({ method }, forward) => {
    if (method !== 'eth_sendRawTransaction') return
    rpcProxy.clearFaults()
    await forward()
    return { status: 502, body: 'Bad Gateway' }
  }
  const form = await app.fill(ADD, { amount: 5 }, 'Send')
  await wallet.approve()
  await expect(form.getByRole('status')).toContainText('Confirmed')
  expect(wallet.responsesTo('eth_sendTransaction')).toMatchObject([{ error: { code: -32603 } }])
  expect(await tally.read('count')).toBe(5n)
})
