import { bob } from '../../support/chain'
import { press } from '../../support/controls'
import { expect, test as withTestWallet } from '../../support/fixtures'
import { connectMetaMask, test as withMetaMask } from '../metamask/fixtures'
import { ADD, expectCount, expectReverted, lastMined, newestActivity, pasteTally, sendAnyway } from '../tallyContract'
import { startGanache, startHardhat } from './startNodes'

/** This `test`, with another node as its `chain`. */
const on = (startNode, test) =>
  test.extend({
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
    async chain({}, use) {
      const chain = await startNode()
      await use(chain)
      await chain.stop()
    },
  })

/** Previews, sends, looks at the transaction, sends a call that reverts, and reloads. */
async function doMainJob({ app, page, chain }, tally, { approve, sendReverting }) {
  const form = await app.fill(ADD, { amount: 5 }, 'Preview')
  await expect(form.getByRole('tree', { name: 'Call tree' })).toContainText('Added')
  await press(form, 'Send')
  await approve()
  await expect(form.getByRole('status')).toContainText(/Confirmed.*Added/)
  await expectCount(app, 5)
  await expect(app.eventRows('Added')).toHaveCount(1)
  expect(await tally.read('count')).toBe(5n)

  await form.getByRole('link', { name: (await lastMined(chain)).slice(0, 10) }).click()
  await expect(page).toHaveURL(/\/tx\//)
  await expect(page.getByRole('main').getByRole('tree', { name: 'Call tree' })).toContainText('Added')
  await page.goBack()

  await sendReverting()
  await expectReverted(form, chain)
  await page.reload()
  await expect(newestActivity(app)).toContainText(/Reverted.*The tally is closed/)
}

async function doMainJobAsDemoAccount({ app, page, chain }) {
  const tally = await pasteTally(app, chain)
  await press(page, 'Use demo account')
  await expect(page.getByRole('button', { name: /^Account/ })).toBeVisible()
  await doMainJob({ app, page, chain }, tally, {
    approve() {},
    async sendReverting() {
      await tally.write('close')
      await sendAnyway(app)
    },
  })
}

async function doMainJobWithMetaMask({ app, page, chain, wallet }) {
  const tally = await pasteTally(app, chain)
  await connectMetaMask(app)
  await doMainJob({ app, page, chain }, tally, {
    approve: wallet.approve,
    // Closed during the prompt: to a call that it cannot estimate, MetaMask gives more gas than Hardhat accepts.
    async sendReverting() {
      await app.fill(ADD, { amount: 9 }, 'Send')
      await wallet.prompt()
      await tally.write('close', [], { account: bob })
      await wallet.approve()
    },
  })
}

/** Notes the errors that the node gives the page for its transactions. */
function sendErrors(rpcProxy) {
  const errors = []
  rpcProxy.faults.intercept = async ({ method }, forward) => {
    if (method !== 'eth_sendTransaction') return
    const reply = await forward()
    if (reply.error) errors.push(reply.error)
    return reply
  }
  return errors
}

on(startHardhat, withTestWallet)(
  'on Hardhat’s node the demo account does the main job, and a revert that comes as an error reads Reverted',
  async ({ app, page, chain, rpcProxy }) => {
    const errors = sendErrors(rpcProxy)
    await doMainJobAsDemoAccount({ app, page, chain })
    expect(errors).toMatchObject([{ data: { txHash: await lastMined(chain) } }])
  },
)

on(startHardhat, withMetaMask)(
  'on Hardhat’s node MetaMask does the main job, and a mined revert whose hash MetaMask drops reads Reverted',
  async ({ app, page, chain, wallet }) => {
    await doMainJobWithMetaMask({ app, page, chain, wallet })
    const [, { error }] = wallet.responsesTo('eth_sendTransaction')
    expect(JSON.stringify(error)).not.toContain(await lastMined(chain))
  },
)

on(startGanache, withTestWallet)('on Ganache the demo account does the main job', doMainJobAsDemoAccount)

on(startGanache, withMetaMask)('on Ganache MetaMask does the main job', doMainJobWithMetaMask)

on(startGanache, withTestWallet)(
  'on Ganache the demo account sends a call that needs more than the 90,000 gas which Ganache gives by default',
  async ({ app, page, chain }) => {
    await pasteTally(app, chain)
    await press(page, 'Use demo account')
    await expect(page.getByRole('button', { name: /^Account/ })).toBeVisible()
    await app.send('mark(uint256)', { times: 10 })
    const { gasUsed } = await chain.client.getTransactionReceipt({ hash: await lastMined(chain) })
    expect(gasUsed).toBeGreaterThan(90_000n)
  },
)
