import { pad } from 'viem'
import { group, openAmong } from '../../integration/evm/screen'
import { alice, bob, contracts } from '../../support/chain'
import { GAS_PRICE_ORACLE, hiddenCode, paidInToken, place, transferLog } from '../../support/chainShapes'
import { expect, test } from '../../support/fixtures'
import { demo } from '../../support/samples'
import { look } from './look'

const artifacts = contracts('tests/contracts/Chains.sol', 'tests/contracts/OddTokens.sol')

test('balances overrule events, and a fee has its parts or its token', async ({ app, chain, page, rpcProxy }) => {
  const token = await chain.deploy(artifacts.InterestToken)
  await place(chain, artifacts.GasPriceOracle, GAS_PRICE_ORACLE)
  await openAmong(app, { Savings: token })
  await app.connect()
  const form = await app.fill('withdraw(uint256)', { amount: 10 }, 'Preview')
  await expect(group(form, 'Gains and losses')).toContainText(/−10 ODD.*the events report a gain of 90 ODD/)
  await expect(form).toContainText('The node’s own answer is the same. So are its events.')
  await look(app, 'preview-balances', form)

  await app.send('withdraw(uint256)')
  const estimate = form.getByText('Estimated fee')
  await expect(estimate).toContainText(/Estimated fee 0\.0*\d{1,4} ETH for [\d,]+ gas, L1 data and the operator/)
  await estimate.getByRole('button').click()
  await expect(estimate).toContainText(/ETH for gas, [\d.]+ ETH for L1 data/)
  await look(app, 'fee-parts', form)

  const { transactionHash } = await token.write('withdraw', [10n])
  const stable = await chain.deploy(demo.DemoToken)
  const feeLog = (cost) => transferLog(stable.address, alice, bob, cost / 10n ** 12n)
  rpcProxy.faults.intercept = paidInToken(stable.address, (logs, cost) => [...logs, feeLog(cost)])
  await app.goto(`#/31337/tx/${transactionHash}`)
  const main = page.getByRole('main')
  await expect(main).toContainText(/Fee0\.\d+ DUSD/)
  await expect(group(main, 'Gains and losses')).toContainText('−10 ODD')
  await expect(group(main, 'Gains and losses')).not.toContainText('DUSD')
  await look(app, 'transaction-token-fee')
})

test('a precompile is asked of the node, and ERC-6909 is summed up', async ({ app, chain, rpcProxy }) => {
  const arbSys = pad('0x64', { size: 20 })
  await place(chain, artifacts.ArbSys, arbSys)
  rpcProxy.faults.intercept = hiddenCode(arbSys, '0xfe')
  await app.open(await chain.deploy(artifacts.ChainUser), { from: alice })
  const asked = await app.fill('noteL2Block()', {}, 'Preview')
  await expect(asked.getByRole('status')).toContainText('Would succeed')
  await expect(asked.getByRole('tree')).toContainText('Asked the node')
  await look(app, 'preview-precompile', asked)

  await app.open(await chain.deploy(artifacts.Claims), { from: alice })
  const form = await app.fill('payAndEntrust(address,uint256,uint256)', { to: bob, id: 7, amount: 250 }, 'Preview')
  await expect(group(form, 'Gains and losses')).toContainText(/−250 × #7.*\+250 × #7.*may now take every item/)
  await expect(form.getByRole('alert')).toContainText('Unlimited approval')
})
