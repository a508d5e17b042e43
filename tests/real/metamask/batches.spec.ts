import { createRequire } from 'node:module'
import { concat } from 'viem'
import { entryPoint07Address } from 'viem/account-abstraction'
import { alice, bob } from '../../support/chain'
import { press } from '../../support/controls'
import { expect } from '../../support/fixtures'
import { callOf, openQueue } from '../../support/queue'
import { ADD, pasteTally } from '../tallyContract'
import { test as base, connectMetaMask } from './fixtures'

const require = createRequire(import.meta.url)
const [abis, bytecodes] = ['', '/bytecode'].map((part) => require(`@metamask/delegation-abis${part}`))

const test = base.extend({
  async walletOptions({ chain }, use) {
    const account = { abi: abis.EIP7702StatelessDeleGator, bytecode: bytecodes.EIP7702StatelessDeleGator }
    await use({ upgradeTo: (await chain.deploy(account, [bob, entryPoint07Address], { account: bob })).address })
  },
})

test('MetaMask’s own batches claim only what is proven: rejected, confirmed, sped up, cancelled, reverted', async ({
  app,
  page,
  chain,
  wallet,
  walletOptions,
}) => {
  const tally = await pasteTally(app, chain)
  await connectMetaMask(app)
  const contractUrl = page.url()
  async function sendPair(first, second) {
    await page.goto(contractUrl)
    for (const amount of [first, second]) await app.fill(ADD, { amount }, 'Add to queue')
    await press(await openQueue(page), 'Send together')
  }
  const mine = () => chain.client.mine({ blocks: 1 })
  const queue = app.region('Queue')

  await sendPair(1, 2)
  await wallet.reject()
  await expect(callOf(page, 1)).toContainText('Rejected')
  await expect(queue).toContainText('The wallet will first ask to upgrade the account.')

  // MetaMask cannot sign the upgrade here: npm's @ethereumjs/tx 5.4 takes a draft of EIP-7702, with a list of nonces.
  await chain.client.setCode({ address: alice, bytecode: concat(['0xef0100', walletOptions.upgradeTo]) })
  await chain.client.mine({ blocks: 1 })
  await press(queue, 'Send together')
  await wallet.approve()
  await expect(queue).toContainText('Every call has gone through')

  await chain.client.setAutomine(false)
  await sendPair(10, 20)
  await wallet.speedUp(await wallet.approve())
  await mine()
  await expect(callOf(page, 4)).toContainText('Confirmed')
  expect(await tally.read('count')).toBe(33n)

  await sendPair(100, 200)
  const doomed = await wallet.approve()
  await expect(callOf(page, 5)).toContainText('Pending')
  await wallet.cancel(doomed)
  await mine()
  // MetaMask names neither the batch's nonce nor a transaction, and reports it as it does one that was sped up.
  await expect(callOf(page, 5)).toContainText('Outcome unknown')
  await press(callOf(page, 5), 'Say how it ended')
  await press(page, 'It did not run, and never will')

  await press(queue, 'Send together')
  await press(queue, 'Send anyway')
  await wallet.approve()
  await expect(callOf(page, 5)).toContainText('Pending')
  const fees = { maxFeePerGas: 10n ** 12n, maxPriorityFeePerGas: 10n ** 12n }
  await chain.client.writeContract({ ...tally, functionName: 'close', account: bob, gas: 100_000n, ...fees })
  await mine()
  await expect(callOf(page, 5)).toContainText(/Reverted.*none of its calls took effect/)
  expect(await tally.read('count')).toBe(33n)
})
