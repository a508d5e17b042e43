import { concat, encodeFunctionData, erc20Abi, pad, parseEther, toFunctionSelector } from 'viem'
import { alice, bob, carol, contracts } from '../support/chain'
import { button, field, pick } from '../support/controls'
import { expect, test } from '../support/fixtures'
import { deploySafe, safeExecutionArgs } from '../support/safe'
import { demo } from '../support/samples'

const calldata = ({ abi }, functionName, args) => encodeFunctionData({ abi, functionName, args })

test('an ABI that is wrong or short is no obstacle @extended', async ({ app, page, chain, wallet }) => {
  const counter = await chain.deploy(demo.Counter)
  await counter.write('add', [7n])
  const abi = ['function count() view returns (bool)', 'function add(uint256 amount)']
  await app.open({ address: counter.address, abi })
  await app.connect()
  await expect(app.form('count()')).toContainText('is not a valid bool')
  await expect(app.form('count()')).toContainText(pad('0x07'))

  const typed = await app.fill('By signature', { Signature: 'count(' })
  await expect(typed.getByRole('alert')).toHaveText('This cannot be read: expected a type but the text ends.')
  await app.read('By signature', { Signature: 'count()' })
  await expect(typed.getByRole('status')).toContainText(pad('0x07'))
  await app.read('By signature', { Signature: '0x06661abd() returns (uint256)' })
  await expect(typed.getByRole('status')).toHaveText('7')
  await app.fill('By signature', { Signature: 'increment()', 'Value to send': '1 wei' }, 'Preview')
  await expect(typed.getByRole('status')).toContainText('Would revert')
  await app.send('By signature', { 'Value to send': '0' })
  expect(await counter.read('count')).toBe(8n)

  const raw = await app.read('Raw calldata', { calldata: calldata(counter, 'count') })
  await expect(raw.getByRole('status')).toContainText(pad('0x08'))

  const add = calldata(counter, 'add', [2n ** 200n + 1n])
  const pasted = await app.fill('Paste calldata', { Calldata: add })
  await expect(pasted.getByRole('status')).toContainText('A call to add(uint256)')
  await app.expectAccessible()
  await button(pasted, 'Fill the form').click()
  await expect(field(app.form('add(uint256)'), 'amount')).toHaveValue(String(2n ** 200n + 1n))
  await app.send('add(uint256)')
  expect(wallet.requestsFor('eth_sendTransaction').at(-1).params[0].data).toBe(add)

  // A tag after the arguments is part of what was pasted, and the function's own form would drop it.
  const tagged = concat([calldata(counter, 'add', [1n]), '0xc0ffee'])
  await field(pasted, 'Calldata').fill(tagged)
  await expect(pasted.getByRole('alert')).toContainText('It has 3 more bytes after these values.')
  await button(pasted, 'Fill the raw form').click()
  await app.send('Raw calldata')
  expect(wallet.requestsFor('eth_sendTransaction').at(-1).params[0].data).toBe(tagged)
  await field(pasted, 'Calldata').fill(add.slice(0, 30))
  await expect(pasted.getByRole('alert')).toContainText('It has the selector of add(uint256), but not its arguments.')

  await button(typed, 'Copy link').click()
  const link = await app.clipboard()
  await page.reload()
  await expect(field(await app.fill('By signature'), 'Signature')).toHaveValue('increment()')

  await page.goto(link)
  await expect(button(app.form('increment()'), 'Send')).toBeVisible()

  // Only a fallback answers this, so no list of functions will ever have it.
  const sink = await chain.deploy(contracts('tests/contracts/Deployables.sol').Sink)
  await app.open({ address: sink.address, abi }, { fn: 'tip(uint8)', args: ['3'], value: '1500000000000000000' })
  await expect(field(typed, 'Signature')).toHaveValue('tip(uint8)')
  await app.send('By signature')
  expect(await chain.client.getBalance(sink)).toBe(parseEther('1.5'))
  const tip = concat([toFunctionSelector('tip(uint8)'), pad('0x03')])
  expect(wallet.requestsFor('eth_sendTransaction').at(-1).params[0].data).toBe(tip)
})

test('a multisig’s inner call is built in a form, and decoded wherever it shows', async ({ app, page, chain }) => {
  const multisig = await chain.deploy(demo.MultiSig)
  await app.open(multisig)
  await app.connect()
  const dialog = page.getByRole('dialog')
  const signature = 'submitTransaction(address,uint256,bytes)'
  const bobLink = (scope) => scope.locator(`a[title="${bob}"]`).first()

  const submit = await app.fill(signature, { to: multisig.address, value: 0 })
  await pick(page, button(submit, 'Build'), 'Build a call')
  await dialog.getByRole('combobox', { name: 'Function of' }).selectOption(multisig.address)
  await dialog.getByRole('combobox', { name: 'Function', exact: true }).selectOption('addOwner(address)')
  await field(dialog, 'owner').fill(carol)
  await button(dialog, 'Use these bytes').click()
  await expect(submit).toContainText('Decodes as a call to addOwner(address)')
  await pick(page, button(submit, 'Build'), 'Build a call')
  await expect(field(dialog, 'owner')).toHaveValue(carol)
  await field(dialog, 'owner').fill(bob)
  await button(dialog, 'Use these bytes').click()
  await expect(field(submit, 'data')).toHaveValue(calldata(multisig, 'addOwner', [bob]))

  await button(submit, 'Preview').click()
  await expect(submit.getByRole('treeitem').first()).toContainText(/submitTransaction\(.*data: addOwner\(owner:/)
  await app.send(signature)
  expect(await multisig.read('isOwner', [bob])).toBe(true)

  const event = app.region('Events').getByRole('row').filter({ hasText: 'Submitted' })
  const inReceipt = submit.getByRole('listitem').filter({ hasText: 'Submitted' })
  for (const place of [event, inReceipt]) {
    await expect(place).toContainText('calls addOwner')
    await expect(bobLink(place)).toBeVisible()
  }
  // Once in the call's arguments, and once in its event.
  await expect(app.region('Activity').getByText('calls addOwner')).toHaveCount(2)
  const stored = (await app.read('transactions(uint256)', { 'argument 1': 0 })).getByRole('status')
  await expect(stored).toContainText(new RegExp(`call to addOwner\\(address\\).*${bob}`))
  await button(event, 'Submitted').click()
  await expect(page.getByText('Decodes as a call to')).toHaveCount(3)
  await page.keyboard.press('Escape')
  await submit.locator('a[href*="/tx/"]').click()
  await expect(page.getByRole('treeitem').first()).toContainText(/submitTransaction\(.*data: addOwner\(owner:/)
})

test('a real Safe executes a call that was built from a typed signature @extended', async ({ app, page, chain }) => {
  const { safe } = await deploySafe(chain, alice)
  const token = await chain.deploy(demo.DemoToken)
  await token.write('transfer', [safe.address, 50n])
  const args = safeExecutionArgs(alice, { to: token.address }).map(String)
  const fn = 'execTransaction(address,uint256,bytes,uint8,uint256,uint256,uint256,address,address,bytes)'
  await app.open(safe, { fn, args })
  await app.connect()

  const dialog = page.getByRole('dialog')
  await pick(page, button(app.form(fn), 'Build').first(), 'Build a call')
  await field(dialog, 'Signature').fill('transfer(address to, uint256 amount)')
  await field(dialog, 'to').fill(carol)
  await field(dialog, 'amount').fill('20')
  await button(dialog, 'Use these bytes').click()
  await expect(field(app.form(fn), 'data')).toHaveValue(calldata({ abi: erc20Abi }, 'transfer', [carol, 20n]))
  await app.send(fn)
  expect(await token.read('balanceOf', [carol])).toBe(20n)
  await expect(app.region('Activity')).toContainText(/calls transfer.*20/)
})

test('a contract that has only a receive is still listed by it @extended', async ({ app, page, chain }) => {
  const { address } = await chain.deploy(demo.Vault)
  await app.open({ address, abi: ['receive() external payable'] })
  await page.getByRole('navigation', { name: 'Workspace' }).getByRole('button', { name: 'receive' }).click()
  await expect(app.form('receive()').getByRole('heading').getByRole('button')).toBeFocused()
})
