import { alice, bob, carol } from '../support/chain'
import { button, field, press } from '../support/controls'
import { expect, test } from '../support/fixtures'
import { callOf } from '../support/queue'
import { demo } from '../support/samples'
import { deployUniswap, FAR_FUTURE } from '../support/uniswap'

const SWAP = 'swapExactTokensForTokens(uint256,uint256,address[],address,uint256)'

test('an empty account previews a swap with assumed tokens, and Send does not believe them @extended', async ({
  app,
  chain,
  page,
  wallet,
}) => {
  const { router, tokenA, tokenB } = await deployUniswap(chain, alice)
  wallet.address = carol
  const args = ['1000000', '1', `[${tokenA.address}, ${tokenB.address}]`, carol, String(FAR_FUTURE)]
  await app.open(router, { fn: SWAP, args })
  await app.connect()
  const form = await app.fill(SWAP, {}, 'Preview')
  await button(form, 'Assume the tokens and the allowance').press('Enter')
  await expect(form).toContainText('What if: this result rests on assumptions')
  await expect(form.getByRole('group', { name: 'Gains and losses' })).toBeVisible()
  // The button is gone. The focus stays in the form, and on nothing that a held key would press.
  await expect(form.locator('div:focus')).toHaveCount(1)

  await press(form, 'Full window')
  await expect(page.getByRole('dialog', { name: 'Trace' })).toContainText('rests on assumptions')

  await page.reload()
  await expect(page.getByRole('list', { name: 'Assumptions' }).getByRole('listitem')).toHaveCount(2)
  await expect(page.getByRole('button', { name: /^Account/ })).toBeVisible()
  await press(form, 'Send')
  await expect(form.getByRole('alert')).toContainText('would revert')
  // A preview would rest on the assumptions, and so could not explain this.
  await expect(button(form, 'Show where it fails')).toBeHidden()
  await press(page, 'Reset')
  await press(form, 'Show where it fails')
  await expect(form.getByRole('tree')).toContainText('Revert origin')
  expect(wallet.requestsFor('eth_sendTransaction')).toEqual([])
})

test('a failed transaction is run again to success with one argument changed', async ({ app, chain, page }) => {
  const token = await chain.deploy(demo.DemoToken)
  await chain.client.setAutomine(false)
  // The tokens arrive earlier in the same block, and are gone in the next.
  const send = (account, functionName, args, tip) =>
    chain.client.writeContract({ ...token, account, functionName, args, gas: 100_000n, gasPrice: tip * 10n ** 10n })
  await send(alice, 'transfer', [bob, 5_000_000n], 2n)
  const hash = await send(bob, 'transfer', [carol, 9_000_000n], 1n)
  await chain.client.mine({ blocks: 1 })
  await send(bob, 'transfer', [alice, 5_000_000n], 1n)
  await chain.client.mine({ blocks: 1 })

  await app.open(token)
  await app.goto(`#/31337/tx/${hash}`)
  await press(page, 'Edit and run again')
  await expect(app.form('transfer(address,uint256)')).toContainText('in the mined transaction’s place')
  const form = await app.fill('transfer(address,uint256)', { value: '4 DUSD' }, 'Preview')
  const changes = form.getByRole('table', { name: 'What changed' })
  await expect(changes.getByRole('row', { name: /^Argument value/ })).toContainText(/9000000.*4000000/)
  await expect(changes.getByRole('row', { name: /^Outcome/ })).toContainText(
    /Fails: ERC20InsufficientBalance.*Succeeds/,
  )
  await expect(changes).not.toContainText('Argument to')
})

test('the owner, a queued approval, and storage by name that a rehearsal makes true @extended', async ({
  app,
  chain,
  page,
}) => {
  const token = await chain.deploy(demo.DemoToken)
  const bank = await chain.deploy(demo.TokenBank, [token.address])
  const vault = await chain.deploy(demo.Vault)
  await app.open(vault, { from: bob })
  await app.connect()
  const pause = await app.fill('setPaused(bool)', { value: 'true' }, 'Preview')
  await press(pause, 'Run as the owner')
  await expect(pause.getByRole('status')).toContainText(/succeed/i)

  await app.open(bank)
  await press(await app.fill('deposit(uint256)', { amount: 5 }, 'Preview'), 'Queue an approval first')
  await expect(callOf(page, 1)).toContainText('approve')
  await press(page, 'Preview')
  await expect(page.getByRole('main')).toContainText('None of 2 calls would revert')

  await app.goto('#/')
  await press(page, 'Try the playground')
  await press(page, 'Change')
  await press(page, 'Assume…')
  const dialog = page.getByRole('dialog')
  await dialog.getByLabel('What to assume').selectOption('storage')
  await field(dialog, 'Variable or slot').fill('count')
  await field(dialog, 'Value').fill('41')
  await press(dialog, 'Assume')
  await expect(app.form('count()')).toContainText(/41.*What if/)
  await press(page, 'Make it so on this in-page chain')
  await expect(button(page, 'Remove assumption 1')).toBeHidden()
  await app.send('increment()')
  await expect(app.form('count()').getByRole('status')).toHaveText(/^42/)
})
