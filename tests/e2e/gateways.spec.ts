import { maxUint256, pad } from 'viem'
import { group } from '../integration/evm/screen'
import { alice, bob, contracts } from '../support/chain'
import { hiddenCode, place, polygonFeeLog, reshaped } from '../support/chainShapes'
import { press } from '../support/controls'
import { expect, test } from '../support/fixtures'
import { firstWith } from '../support/proxyFaults'
import { callOf, openQueue } from '../support/queue'
import { demo } from '../support/samples'

const TRANSFER = 'transfer(address,uint256)'
const artifacts = contracts('tests/contracts/Chains.sol', 'tests/contracts/OddTokens.sol')

test('a gateway that lags, fails for a moment or has pruned makes the page say nothing false @extended', async ({
  app,
  chain,
  page,
  rpcProxy,
}) => {
  const token = await chain.deploy(demo.DemoToken)
  const mints = []
  for (let amount = 1n; amount < 7n; amount++) mints.push(await token.write('mint', [alice, amount]))
  await chain.client.mine({ blocks: 40 })
  function lagOnce(...methods) {
    const choices = methods.map(firstWith)
    const lagWhen = (_, http) => choices.filter((isChosen) => isChosen(http)).length > 0
    Object.assign(rpcProxy.faults, { lagBlocks: 1, lagEmptily: true, lagWhen })
  }

  lagOnce('eth_getLogs')
  const passing = [
    { status: 400, error: { code: -32019, message: 'block is out of range' } },
    { status: 500, error: { code: 19, message: 'Temporary internal error. Please retry' } },
  ]
  rpcProxy.faults.intercept = ({ method }) => method === 'eth_getCode' && passing.pop()
  await app.open(token, { from: bob })
  await expect(app.eventRows('Transfer')).toHaveCount(7)
  expect(passing).toEqual([])

  lagOnce('eth_getCode', 'eth_call')
  const form = await app.fill(TRANSFER, { to: alice, value: 1 }, 'Preview')
  await expect(form.getByRole('status')).toContainText(/Would revert.*ERC20InsufficientBalance/)

  rpcProxy.clearFaults()
  rpcProxy.faults.intercept = ({ method, params }) =>
    method === 'eth_call' &&
    params[0].data.startsWith('0x70a08231') && { error: { code: -32000, message: 'return data out of bounds' } }
  const balance = await app.read('balanceOf(address)', { account: bob })
  await expect(balance).toContainText('The call was halted: return data out of bounds')

  rpcProxy.faults.intercept = ({ method }) => /Receipt/.test(method) && { result: null }
  await app.goto(`#/31337/tx/${mints[0].transactionHash}`)
  await expect(page.getByRole('main')).toContainText('It was mined in block 2, but this node has pruned its receipt')
})

test('a chain’s own rules, tokens and logs show as they are, or as in doubt @extended', async ({
  app,
  chain,
  page,
  rpcProxy,
}) => {
  const items = await chain.deploy(artifacts.EarlyItems)
  await items.write('mint', [640n])
  await app.open(items)
  await app.connect()

  await test.step('Polygon’s fee log, and an item whose id is logged as an amount', async () => {
    rpcProxy.faults.intercept = reshaped('eth_getTransactionReceipt', ({ logs }) => ({
      logs: [...logs, polygonFeeLog(alice)],
    }))
    const form = await app.fill(TRANSFER, { to: bob, id: 640 }, 'Preview')
    await expect(group(form, 'Gains and losses')).toContainText(/−1 × #640.*\+1 × #640/)
    await app.send(TRANSFER)
    const [{ hash }] = (await chain.client.getBlock({ includeTransactions: true })).transactions
    await app.goto(`#/31337/tx/${hash}`)
    await expect(page.getByRole('main')).toContainText('No difference from its preview was found.')
  })

  await test.step('a token that the chain runs outside the EVM', async () => {
    const native = await place(chain, artifacts.NativeToken, pad('0xb20001', { size: 20, dir: 'right' }))
    await native.write('mint', [alice, 100n])
    rpcProxy.faults.intercept = hiddenCode(native.address, '0xef')
    rpcProxy.faults.allow = (method) => method !== 'eth_simulateV1'
    await page.reload()
    await app.open(native)
    const approve = await app.fill('approve(address,uint256)', { spender: bob, value: maxUint256 }, 'Send')
    await expect(approve.getByRole('alert')).toContainText('Unlimited approval')
    await app.fill(TRANSFER, { to: bob, value: 100 }, 'Add to queue')
    await app.fill(TRANSFER, { value: 99 }, 'Add to queue')
    const queue = await openQueue(page)
    await press(queue, 'Preview')
    await expect(queue).toContainText('Call 2 is in doubt.')
    await expect(callOf(page, 1).getByRole('status')).toHaveClass(/success/)
    await expect(callOf(page, 2).getByRole('status')).not.toHaveClass(/success/)
  })

  await test.step('Amsterdam’s price of a new slot, and its log of a payment', async () => {
    const address = pad('0xa11ce5', { size: 20 })
    await chain.client.setCode({ address, bytecode: '0x600160015500' })
    rpcProxy.clearFaults()
    rpcProxy.faults.intercept = reshaped('eth_getBlockByNumber', () => ({ slotNumber: '0x2a' }))
    await chain.client.mine({ blocks: 1 })
    await app.open({ address, abi: ['function fill() payable'] }, { fn: 'fill()', value: '1' })
    await page.reload()
    const form = await app.fill('fill()', {}, 'Preview')
    await expect(form.getByRole('tree')).toContainText('Native currency')
    await expect(form).toContainText('131,')
  })
})
