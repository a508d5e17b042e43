import { parseEther } from 'viem'
import { frameOf, group, plainMethodsOnly } from '../integration/evm/screen'
import { deploySamples } from '../integration/evm/world'
import { bob } from '../support/chain'
import { expect, test } from '../support/fixtures'

test('a transaction is shown from the tracer, a replay or its receipt, and says which', async ({
  app,
  chain,
  page,
  rpcProxy,
}) => {
  const { gold, bank } = await deploySamples(chain)
  await gold.write('approve', [bank.address, parseEther('9')])
  const { transactionHash } = await bank.write('deposit', [parseEther('4')])
  const main = page.getByRole('main')
  async function expectShown(source, calls) {
    await expect(main).toContainText(source)
    await expect(main).toContainText('Confirmed')
    await expect(group(main, 'Gains and losses')).toContainText(/−4 GOLD.*\+4 GOLD/)
    await expect(main.getByRole('treeitem')).toHaveCount(calls)
  }

  await app.goto(`#/31337/tx/${transactionHash}`)
  await expectShown('From the node’s tracer.', 2)
  await app.expectAccessible()

  plainMethodsOnly(rpcProxy)
  await page.reload()
  await expectShown('Replayed in this page', 2)
  await expect(frameOf(main, 'transferFrom')).toContainText('Transfer(')

  rpcProxy.faults.stateFrom = Number(await chain.client.getBlockNumber())
  await page.reload()
  await expectShown('From the receipt only.', 1)
  await expect(group(main, 'Storage changes')).toHaveCount(0)

  rpcProxy.faults.intercept = async ({ method }, forward) =>
    method === 'eth_getTransactionReceipt' && { result: { ...(await forward()).result, status: undefined, logs: [] } }
  await page.reload()
  await expect(main).toContainText('Outcome unknown')
  await expect(main).not.toContainText('Confirmed')

  rpcProxy.faults.intercept = ({ method }) => method === 'eth_getTransactionReceipt' && { result: null }
  await page.reload()
  await expect(main).toContainText('has pruned its receipt')

  await app.goto(`#/31337/tx/0x${'12'.repeat(32)}`)
  await expect(main).toContainText('Not found')
})

test('Activity leads to the trace, which flags a result that differs from its preview @extended', async ({
  app,
  chain,
  page,
  wallet,
}) => {
  const { vault } = await deploySamples(chain)
  const openNewest = () => app.region('Activity').locator('a[href*="/tx/"]').first().click()
  const main = page.getByRole('main')
  await app.open(vault)
  await app.connect()

  await app.send('deposit()', { 'Value to send': '1 ether' })
  await openNewest()
  await expect(main).toContainText('No difference from its preview was found.')

  await page.goBack()
  const approve = wallet.hold('eth_sendTransaction')
  const form = await app.fill('withdraw()', {}, 'Send')
  await expect.poll(() => wallet.requestsFor('eth_sendTransaction')).toHaveLength(2)
  await vault.write('deposit', [], { value: parseEther('2') })
  approve()
  await expect(form.getByRole('status')).toContainText('Confirmed')
  await openNewest()
  await expect(main.getByRole('alert')).toContainText('The result differs from its preview.Other payments were made.')
  await expect(group(main, 'Gains and losses')).toContainText('+3 ETH')
  expect(await vault.read('balances', [bob])).toBe(parseEther('5'))
})
