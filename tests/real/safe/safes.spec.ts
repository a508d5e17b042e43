import { alice, bob, carol, dave } from '../../support/chain'
import { press } from '../../support/controls'
import { expect, test } from '../../support/fixtures'
import { openQueue } from '../../support/queue'
import { deployMultisig, hashArguments, signedBySafe } from '../../support/safe'
import { demo } from '../../support/samples'
import { actAsSafe, checkLink, safeTx } from '../../support/signing'
import { safe150 } from './safe150'

const executed = (app) =>
  expect(app.region('Signatures').getByRole('status')).toContainText(/Confirmed.*Executed by the Safe/)

for (const [name, release] of [...['0.1.0', '1.2.0'].map((each) => [each, each]), ['1.5.0', safe150]]) {
  test(`two owners of a Safe ${name} take a queue to Confirmed`, async ({ app, page, chain, wallet }) => {
    const safe = await deployMultisig(chain, [alice, bob, carol], 2, release)
    const token = await chain.deploy(demo.PermitToken)
    await token.write('transfer', [safe.address, 1000n])
    await app.open(token)
    await app.connect()
    await actAsSafe(app, safe.address)
    for (const to of [carol, dave]) await app.fill('transfer(address,uint256)', { to, value: 5 }, 'Add to queue')
    const queue = await openQueue(page)
    await press(queue, 'Send together')
    await queue.getByRole('link', { name: 'Open the proposal' }).click()
    await expect(page.getByRole('main')).toContainText(`of version ${name}`)
    await wallet.changeAccount(1)
    await press(page, 'Sign')
    await press(page, 'Execute')
    await executed(app)
    await expect(await openQueue(page)).toContainText('Every call has gone through')
    expect(await token.read('balanceOf', [dave])).toBe(5n)
  })
}

test('a Safe 1.5.0 takes the signature of the Safe that owns it, and that Safe’s approval on chain', async ({
  app,
  page,
  chain,
}) => {
  const parent = await deployMultisig(chain, [alice], 1, safe150)
  const child = await deployMultisig(chain, [parent.address, alice], 2, safe150)
  const hashOf = (fields) => child.read('getTransactionHash', hashArguments(fields))
  const open = (safe, fields, confirmations?) =>
    app.goto(checkLink({ safe: safe.address, ...safeTx(fields), confirmations }))
  async function signAndExecute() {
    await expect(app.region('Signatures')).toContainText('1 of 2')
    await press(page, 'Sign')
    await press(page, 'Execute')
    await executed(app)
  }

  const first = { to: dave, value: 1n }
  await open(child, first, [await signedBySafe(parent, await hashOf(first), 0)])
  await app.connect()
  await signAndExecute()

  const second = { to: dave, value: 20n, nonce: 1n }
  await open(parent, { to: child.address, data: `0xd4d9bdcd${(await hashOf(second)).slice(2)}` })
  await expect(app.region('Signatures')).toContainText('0 of 1')
  await press(page, 'Sign')
  await press(page, 'Sign anyway')
  await press(page, 'Execute')
  await press(page, 'Send anyway')
  await executed(app)
  await open(child, second)
  await signAndExecute()
  expect(await chain.client.getBalance({ address: child.address })).toBe(10n ** 19n - 21n)
})
