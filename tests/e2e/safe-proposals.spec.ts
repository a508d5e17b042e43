import { encodeFunctionData, erc20Abi, hashTypedData, toFunctionSelector } from 'viem'
import { alice, bob, carol, dave } from '../support/chain'
import { field, press } from '../support/controls'
import { test as base, expect } from '../support/fixtures'
import { deployMultisig, executeWithKeys, hashArguments, signedByKeys, signedBySafe } from '../support/safe'
import { demo } from '../support/samples'
import { actAsSafe, checkLink, safeTx, safeTxTypedData } from '../support/signing'

const TRANSFER = 'transfer(address,uint256)'

const test = base.extend({
  safe: async ({ chain }, use) => use(await deployMultisig(chain, [alice, bob, carol], 2)),
})

const signatures = (app) => app.region('Signatures')
const linkTo = (safe, fields, confirmations) => checkLink({ safe: safe.address, ...safeTx(fields), confirmations })
const signedLink = async (safe, fields, signers) => linkTo(safe, fields, await signedByKeys(safe, fields, signers))

test('rivals for a nonce are shown together, and stop Sign and Execute, though not a cancellation @extended', async ({
  app,
  page,
  safe,
  wallet,
}) => {
  const payment = await signedLink(safe, { to: dave, value: 10n ** 18n }, [1])
  await app.goto(payment)
  await app.connect()
  await expect(signatures(app)).toContainText('1 of 2')
  await page.getByRole('link', { name: 'Propose to cancel it' }).click()
  await expect(signatures(app)).toContainText(/this cancels the proposal below.*Send 1 ETH to/)
  await press(page, 'Sign')
  await expect(signatures(app).getByRole('list', { name: 'Owners' })).toContainText('Signed')

  await app.goto(payment)
  await expect(signatures(app)).toContainText(/shares nonce 0.*Cancel everything else with nonce 0/)
  await press(page, 'Sign')
  await expect(signatures(app).getByRole('alert')).toContainText(/Nothing was signed.*Being cancelled/)
  expect(wallet.requestsFor('eth_signTypedData_v4')).toHaveLength(1)
  await press(page, 'Sign anyway')
  await press(page, 'Execute')
  await expect(signatures(app).getByRole('alert')).toContainText('Being cancelled')
  expect(wallet.sent).toEqual([])

  await app.goto('#/31337/check')
  await expect(page.getByRole('list', { name: 'Proposals with nonce 0' }).getByRole('listitem')).toHaveText([
    /^(Send 1 ETH to|Cancel everything else)/,
    /^(Send 1 ETH to|Cancel everything else)/,
  ])
  await expect(app.region('Proposals')).toContainText('Only one of these can run.')
})

test('a signature that an RPC wrongly doubts is not counted, and is still there afterwards @extended', async ({
  app,
  page,
  chain,
  safe,
  rpcProxy,
}) => {
  const addDave = encodeFunctionData({ abi: safe.abi, functionName: 'addOwnerWithThreshold', args: [dave, 3n] })
  await executeWithKeys(safe, { to: safe.address, data: addDave })
  const fields = { to: bob, value: 1n, nonce: 1n }
  await app.goto(await signedLink(safe, fields, [1, 3]))
  await app.connect()
  await expect(signatures(app)).toContainText('2 of 3')
  await app.goto('#/31337/check')
  await expect(app.region('Proposals')).toContainText('2 of 3 signed')

  rpcProxy.faults.lagBlocks = 1
  await page.reload()
  await press(app.region('Proposals'), 'Safe transaction 1')
  await expect(signatures(app)).toContainText(/1 of 2.*keeps 1 more signature/)
  await app.goto('#/31337/check')
  await expect(app.region('Proposals')).toContainText('1 of 2 signed')

  rpcProxy.clearFaults()
  await chain.client.mine({ blocks: 1 })
  await page.reload()
  await press(app.region('Proposals'), 'Safe transaction 1')
  await expect(signatures(app)).toContainText('2 of 3')
})

test('a contract owner’s signature outlives an “out of gas” @extended', async ({ app, page, chain, rpcProxy }) => {
  const parent = await deployMultisig(chain, [bob], 1)
  const safe = await deployMultisig(chain, [alice, parent.address], 2)
  const fields = { to: dave, value: 1n }
  const preimage = await safe.read('encodeTransactionData', hashArguments(fields))
  await app.goto(linkTo(safe, fields, [await signedBySafe(parent, preimage, 1)]))
  await app.connect()
  await expect(signatures(app)).toContainText('1 of 2')

  const selector = toFunctionSelector('isValidSignature(bytes,bytes)')
  rpcProxy.faults.intercept = ({ method, params }) =>
    method === 'eth_call' && params[0].data?.startsWith(selector)
      ? { error: { code: -32000, message: 'out of gas' } }
      : undefined
  await chain.client.mine({ blocks: 1 })
  await expect(signatures(app)).toContainText(/0 of 2.*keeps 1 more signature/)
  await app.goto('#/31337/check')
  rpcProxy.clearFaults()
  await page.reload()
  await press(app.region('Proposals'), 'Safe transaction 0')
  await press(page, 'Sign')
  await press(page, 'Execute')
  await expect(signatures(app).getByRole('status')).toContainText('Executed by the Safe')
})

test('links that were only opened hold their nonces, and later say whether they ran or were cancelled @extended', async ({
  app,
  page,
  chain,
  safe,
}) => {
  const token = await chain.deploy(demo.PermitToken)
  await token.write('transfer', [safe.address, 1000n])
  const data = encodeFunctionData({ abi: erc20Abi, functionName: 'transfer', args: [dave, 5n] })
  const [first, second] = [
    { to: token.address, data },
    { to: dave, value: 7n, nonce: 1n },
  ]
  await app.open(token)
  await app.connect()
  for (const fields of [first, second]) {
    await app.goto(await signedLink(safe, fields, [1]))
    await expect(app.region('Digests')).toContainText(hashTypedData(safeTxTypedData(safe.address, fields)).slice(2, 6))
    await expect(signatures(app)).toContainText('1 of 2')
  }

  await app.open(token)
  await actAsSafe(app, safe.address)
  const form = await app.fill(TRANSFER, { to: dave, value: 6 })
  await expect(form).toContainText('With nonce 2, it waits its turn: the Safe is at nonce 0.')
  await field(form, 'Proposal nonce').fill('1')
  await press(form, 'Send')
  await expect(form.getByRole('alert')).toContainText(/Same nonce.*Send 0\.0+7 ETH to/)
  await field(form, 'Proposal nonce').fill('4')
  await expect(form).toContainText('No proposal here has nonce 2.')
  await press(form, 'Send')
  await expect(form.getByRole('status')).toContainText('for nonce 4')

  await executeWithKeys(safe, first)
  await executeWithKeys(safe, { to: safe.address, nonce: 1n })
  await app.goto('#/31337/check')
  await expect(page.getByRole('list', { name: 'Proposals with nonce 0' })).toHaveText(/^Call transfer.*0Confirmed$/)
  await expect(page.getByRole('list', { name: 'Proposals with nonce 1' })).toHaveText(/^Send.*1Replaced$/)
  await press(page, 'Safe transaction 1')
  await expect(signatures(app).getByRole('status')).toContainText('This transaction was cancelled in block')
  await expect(page.getByRole('main')).not.toContainText(/would succeed|1 of 2/i)
})
