import { readFileSync } from 'node:fs'
import { encodeFunctionData, erc20Abi, hashTypedData } from 'viem'
import { App } from '../support/app'
import { alice, bob, carol, dave, keys } from '../support/chain'
import { press } from '../support/controls'
import { test as base, expect } from '../support/fixtures'
import { deployMultisig } from '../support/safe'
import { demo } from '../support/samples'
import { actAsSafe, checkLink, safeTxTypedData, signingContracts } from '../support/signing'
import { TestWallet } from '../support/wallet'
import { exportWorkspace } from '../support/workspace'

const TRANSFER = 'transfer(address,uint256)'

const test = base.extend({
  version: ['1.4.1', { option: true }],

  async world({ chain, version }, use) {
    const safe = await deployMultisig(chain, [alice, bob, carol], 2, version)
    const token = await chain.deploy(demo.PermitToken)
    await token.write('transfer', [safe.address, 1000n])
    await use({ safe, token })
  },

  /** The second owner, in a browser profile of their own. */
  async other({ browser, site, chain, pageProblems }, use) {
    const context = await browser.newContext()
    context.on('weberror', (error) => pageProblems.push(error.error().message))
    const wallet = new TestWallet(context, chain)
    await wallet.install()
    await wallet.changeAccount(1, { silently: true })
    await use(new App(await context.newPage(), site.url, wallet))
    await context.close()
  },
})

const signatures = (app) => app.region('Signatures')

async function signAndExecute(app) {
  await expect(signatures(app)).toContainText('1 of 2')
  await press(app.page, 'Sign')
  await press(app.page, 'Execute')
  await expect(signatures(app).getByRole('status')).toContainText(/Confirmed.*Executed by the Safe/)
}

for (const version of ['1.3.0', '1.4.1']) {
  test.describe(`Safe ${version}`, () => {
    test.use({ version })

    test(`two owners take a form’s call, then a queue, to Confirmed${version === '1.3.0' ? ' @extended' : ''}`, async ({
      app,
      page,
      wallet,
      other,
      world: { safe, token },
    }) => {
      await app.open(token)
      await app.connect()
      await actAsSafe(app, safe.address)
      const form = await app.fill(TRANSFER, { to: dave, value: 5 }, 'Send')
      await expect(form.getByRole('status')).toContainText(/Proposed.*1 of 2 signatures, for nonce 0/)
      await press(form, 'Copy proposal link')
      await other.page.goto(await app.clipboard())
      await other.connect()
      await expect(other.region('What it does')).toContainText(`calls transfer(to: ${dave}`)
      await signAndExecute(other)
      await expect(form.getByRole('status')).toContainText('Confirmed')

      for (const value of [20, 300]) await app.fill(TRANSFER, { value }, 'Add to queue')
      await app.goto('#/31337/queue')
      await press(page, 'Send together')
      await expect(app.region('Queue')).toContainText('1 of 2 signatures, for nonce 1')
      await page.reload()
      await app.region('Queue').getByRole('link', { name: 'Open the proposal' }).click()
      const downloading = page.waitForEvent('download')
      await press(page, 'Download file')
      await other.page.getByLabel('Open a file').setInputFiles(await (await downloading).path())
      await expect(other.region('What it does')).toContainText('makes 2 calls as one, with nonce 1')
      await signAndExecute(other)
      await app.goto('#/31337/queue')
      await expect(app.region('Queue')).toContainText('Every call has gone through')
      expect([await token.read('balanceOf', [dave]), wallet.sent]).toEqual([325n, []])
    })
  })
}

test('a delegatecall named transfer that overwrites slot 0 is stopped, with the reason', async ({
  app,
  page,
  chain,
  wallet,
  world: { safe },
}) => {
  const { address: to } = await chain.deploy(signingContracts().FalseToken)
  const data = encodeFunctionData({ abi: erc20Abi, functionName: 'transfer', args: [dave, 0n] })
  await app.goto(checkLink(safeTxTypedData(safe.address, { to, data, operation: 1 })))
  await app.connect()
  await expect(page.getByRole('alert')).toHaveText([
    /^Delegatecall/,
    new RegExp(`^Changed singleton.* to ${dave}`),
    /^No code/,
  ])
  await press(page, 'Sign')
  await expect(signatures(app).getByRole('alert')).toContainText(/Nothing was signed.*Delegatecall.*Changed singleton/)
  expect(wallet.requestsFor('eth_signTypedData_v4')).toEqual([])

  // Nor does acting as the Safe lend the owner's own key to a message.
  await actAsSafe(app, safe.address)
  await app.goto(checkLink('Hello'))
  await expect(app.region('Digests')).toContainText('for the Safe’s owners')
  await press(page, 'Sign')
  await expect(page.getByRole('alert')).toContainText('A Safe cannot sign a message here')
  expect(wallet.requestsFor('personal_sign')).toEqual([])
})

test('copies merge, travel in the workspace file, and let a stranger execute @extended', async ({
  app,
  other,
  chain,
  world: { safe },
}) => {
  const typedData = safeTxTypedData(safe.address, { to: dave, value: 7n })
  const copy = async (index) =>
    checkLink({
      safe: safe.address,
      ...typedData.message,
      confirmations: [{ signature: await keys[index].account.signTypedData(typedData) }],
    })
  await app.goto(await copy(0))
  await expect(signatures(app)).toContainText('1 of 2')
  await app.page.getByText('Add a signature made elsewhere').click()
  await app.page.getByLabel('Owner’s signature').fill(await keys[3].account.signTypedData(typedData))
  await press(app.page, 'Add')
  await expect(signatures(app).getByRole('alert')).toContainText('no current owner’s signature')
  await app.goto(await copy(2))
  await expect(signatures(app)).toContainText(/2 of 2.*Anyone who has the link/)

  await app.page.getByText('Add a signature made elsewhere').click()
  const raw = hashTypedData(typedData)
  await app.page.getByLabel('Owner’s signature').fill(await keys[1].account.signMessage({ message: { raw } }))
  await press(app.page, 'Add')
  await expect(signatures(app)).toContainText('3 of 2')

  const file = await exportWorkspace(app)
  expect(Object.values(JSON.parse(readFileSync(file, 'utf8')).collections.proposals)[0].confirmations).toHaveLength(3)
  await other.goto('#/workspace')
  await other.page.getByLabel('Import workspace').setInputFiles(file)
  await press(other.page, 'Merge')
  await expect(other.page.getByRole('dialog')).toBeHidden()
  await other.wallet.changeAccount(3, { silently: true })
  await other.goto('#/31337/check')
  await other.connect()
  await press(other.region('Proposals'), 'Safe transaction 0')
  await press(other.page, 'Execute')
  await expect(signatures(other).getByRole('status')).toContainText('Executed by the Safe')
  expect(await chain.client.getBalance({ address: safe.address })).toBe(10n ** 19n - 7n)
})
