import { addBatching, frontForSafe } from '../support/batchWallet'
import { alice, bob } from '../support/chain'
import { press } from '../support/controls'
import { chooseFile, downloadedBy } from '../support/files'
import { expect } from '../support/fixtures'
import { callOf, test } from '../support/queue'
import { walletError } from '../support/wallet'

test('a batch runs all or none, and once through a reload during the prompt', async ({
  app,
  bank,
  chain,
  page,
  wallet,
}) => {
  const batching = await addBatching(wallet, chain)
  await app.open(bank)
  await app.connect()
  const queue = await bank.queueDeposit(5)
  const batches = () => wallet.requestsFor('wallet_sendCalls')
  const send = wallet.handlers.wallet_sendCalls

  wallet.handlers.wallet_sendCalls = () => Promise.reject(walletError(5750, 'User declined the upgrade'))
  await press(queue, 'Send together')
  await expect(callOf(page, 1)).toContainText(/Not sent.*The account was not upgraded/)

  // The tokens leave between the check and the signature, so the deposit fails and takes the approval with it.
  const balance = await bank.token.read('balanceOf', [alice])
  wallet.handlers.wallet_sendCalls = (params) => bank.token.write('transfer', [bob, balance]).then(() => send(params))
  await press(queue, 'Send together')
  await expect(callOf(page, 1)).toContainText(/Reverted.*none of its calls took effect/)
  expect(await bank.token.read('allowance', [alice, bank.address])).toBe(0n)

  await bank.token.write('mint', [alice, 5n])
  const approve = batching.hold()
  await press(queue, 'Send together')
  await expect.poll(batches).toHaveLength(3)
  await page.reload()
  await expect(callOf(page, 2)).toContainText('Not found')
  await expect(queue).toContainText('Waiting for')
  approve()
  await expect(queue).toContainText('Every call has gone through.')
  await expect(app.region('Activity').getByRole('listitem').first()).toContainText(/2 calls together.*Confirmed/)
  expect([batches().length, await bank.read('deposits', [alice])]).toEqual([3, 5n])
  expect(wallet.requestsFor('eth_sendTransaction')).toEqual([])
})

test('a Safe file goes out and comes back, and its proposal is followed to ExecutionFailure and to success', async ({
  app,
  bank,
  chain,
  page,
  wallet,
}) => {
  const { safe, proposals } = await frontForSafe(wallet, chain)
  await bank.token.write('mint', [safe.address, 9n])
  await app.open(bank)
  await app.connect()
  const queue = await bank.queueDeposit(9)
  const exported = await downloadedBy(queue.getByRole('button', { name: 'Export Safe file' }))
  await press(queue, 'Clear all')
  await expect(queue).toContainText('The queue is empty')

  const dialog = page.getByRole('dialog')
  const broken = JSON.parse(exported)
  Object.assign(broken.transactions[1], { data: null, contractInputsValues: { amount: '1.5' } })
  await chooseFile(queue.getByLabel('Import Safe file'), 'batch.json', JSON.stringify(broken))
  await expect(dialog.getByRole('alert')).toContainText('Transaction 2: “amount”: Safe cannot encode “1.5”')
  await press(dialog, 'Close')
  await chooseFile(queue.getByLabel('Import Safe file'), 'batch.json', exported)
  await expect(dialog).toContainText('Its checksum is right.')
  await press(dialog, 'Add 2 calls to the queue')

  await press(queue, 'Send together')
  await expect(callOf(page, 1)).toContainText('Pending')
  await chain.client.impersonateAccount(safe)
  await chain.client.setBalance({ address: safe.address, value: 10n ** 18n })
  await bank.token.write('transfer', [bob, 1n], { account: safe.address })
  await safe.write('execTransaction', proposals[0], { gas: 1_000_000n })
  await expect(callOf(page, 1)).toContainText(/Reverted.*ExecutionFailure/)
  await expect(queue.getByRole('alert')).toContainText('The batch did not go through')

  await bank.token.write('mint', [safe.address, 1n])
  await press(queue, 'Send together')
  await expect(callOf(page, 1)).toContainText('Pending')
  await page.reload()
  await safe.write('execTransaction', proposals[1], { gas: 1_000_000n })
  await expect(callOf(page, 1)).toContainText(/Confirmed.*Executed by the Safe/)
  expect([proposals.length, await bank.read('deposits', [safe.address])]).toEqual([2, 9n])
})
