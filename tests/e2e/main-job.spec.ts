import { encodeFunctionData, parseEther, toFunctionSelector } from 'viem'
import { alice, bob, carol } from '../support/chain'
import { expect, test } from '../support/fixtures'
import { demo, oddities } from '../support/samples'

test('a counter is opened from a pasted ABI, read, written, and still there after a reload', async ({
  app,
  page,
  chain,
  wallet,
}) => {
  const counter = await chain.deploy(demo.Counter)
  await app.goto()
  await page.getByRole('combobox', { name: 'Network' }).selectOption('31337')
  await page.getByRole('textbox', { name: 'Contract address' }).fill(counter.address)
  await page.getByRole('textbox', { name: 'ABI' }).fill(JSON.stringify(counter.abi))
  await page.getByRole('button', { name: 'Open', exact: true }).click()
  const count = app.form('count()').getByRole('status')
  await expect(count).toHaveText(/^0/)

  await app.connectByDialog()
  const form = await app.send('increment()')
  await expect(form.getByRole('status')).toContainText('Incremented')
  await expect(form.getByRole('status')).toContainText('Estimated fee')
  await expect(count).toHaveText(/^1/)
  await expect(app.eventRows('Incremented')).toHaveCount(1)
  expect(await counter.read('count')).toBe(1n)
  expect(wallet.sent).toMatchObject([{ data: toFunctionSelector('increment()'), value: 0n, chainId: 31337 }])
  await app.expectAccessible()

  await counter.write('add', [40n], { account: bob })
  await expect(count).toHaveText(/^41/)

  await app.fill('add(uint256)', { amount: '12345' })
  await expect(app.form('add(uint256)')).toContainText(
    encodeFunctionData({ abi: counter.abi, functionName: 'add', args: [12345n] }),
  )
  await page.reload()
  await expect(page.getByRole('button', { name: /^Account/ })).toBeVisible()
  await expect(app.form('add(uint256)').getByLabel('amount', { exact: true })).toHaveValue('12345')
  await expect(app.region('Activity')).toContainText('Confirmed')

  await app.goto()
  await page
    .getByRole('navigation', { name: 'Workspace' })
    .getByRole('link', { name: counter.address.slice(-4) })
    .click()
  await expect(count).toHaveText(/^41/)
})

test('value goes to a payable function, receive and fallback, and to nothing else', async ({ app, chain, wallet }) => {
  const vault = await chain.deploy(demo.Vault)
  await app.open(vault)
  await app.connect()
  await expect((await app.fill('withdraw(uint256)')).getByLabel('Value to send')).toHaveCount(0)
  await app.send('deposit()', { 'Value to send': '1.5 ether' })
  await app.send('receive()', { 'Value to send': '7' })
  expect(await vault.read('deposits', [alice])).toBe(parseEther('1.5') + 7n)
  expect(wallet.sent[1].data).toBe('0x')
  await expect(app.region('Contract')).toContainText('1.500000000000000007 ETH')

  const tooMuch = await app.fill('deposit()', { 'Value to send': '1000000 ether' }, 'Send')
  await expect(tooMuch.getByRole('alert')).toContainText('less than the 1,000,000 ETH')
  await expect(tooMuch.getByRole('button', { name: 'Send anyway' })).toHaveCount(0)

  await app.open(vault, { fn: 'withdraw(uint256)', args: ['1'], value: '5' })
  await expect(app.form('withdraw(uint256)').getByRole('alert')).toContainText('not payable')

  const catchAll = await chain.deploy(oddities.CatchAll)
  await app.open(catchAll)
  await app.send('fallback()', { calldata: '0xc0ffee', 'Value to send': '3 gwei' })
  expect(await catchAll.read('lastData')).toBe('0xc0ffee')
  expect(await chain.client.getBalance(catchAll)).toBe(3_000_000_000n)
})

test('reads and checks run as the account or a chosen sender, at a chosen block', async ({
  app,
  page,
  chain,
  wallet,
}) => {
  const vault = await chain.deploy(demo.Vault)
  await vault.write('deposit', [], { value: 111n })
  const { blockNumber } = await vault.write('deposit', [], { value: 222n, account: bob })
  await vault.write('deposit', [], { value: 1000n, account: bob })
  await app.open(vault)
  const mine = app.form('myDeposit()').getByRole('status')
  await expect(mine).toHaveText(/^0/)
  await app.connect()
  await expect(mine).toHaveText(/^111/)
  await wallet.changeAccount(1)
  await expect(mine).toHaveText(/^1222/)

  const form = await app.fill('setPaused(bool)', { value: 'true' }, 'Send')
  await expect(form.getByRole('alert')).toContainText(`OwnableUnauthorizedAccount(account: ${bob})`)
  expect(wallet.sent).toEqual([])

  await page.getByRole('button', { name: 'Change', exact: true }).click()
  await page.getByLabel('Block', { exact: true }).fill(String(blockNumber))
  await expect(mine).toHaveText(/^222/)
  await page.getByLabel('Sender', { exact: true }).fill('0x12')
  await expect(mine).toHaveText('Not read')
  await page.getByLabel('Sender', { exact: true }).fill(alice)
  await expect(mine).toHaveText(/^111/)
  await expect((await app.read('setPaused(bool)')).getByRole('status')).toContainText('succeeds')
  await app.expectAccessible()
  await page.reload()
  await expect(mine).toHaveText(/^111/)

  await wallet.changeAccount(0)
  await app.send('setPaused(bool)')
  expect(await vault.read('paused')).toBe(true)
})

test('everything that a contract says is shown, in words', async ({ app, chain, rpcProxy, wallet }) => {
  const odd = await chain.deploy(oddities.Oddities)
  const token = await chain.deploy(demo.DemoToken)
  await app.open({ address: odd.address, abi: odd.abi.filter(({ type }) => type !== 'error') })

  await expect((await app.read('peek()')).getByRole('status')).toHaveText(/^42/)
  expect(wallet.requestsFor('eth_sendTransaction')).toEqual([])
  await expect(app.form('broken()').getByRole('alert')).toContainText('This getter is broken')
  await expect(app.form('huge()').getByRole('status')).toContainText(String(2n ** 256n - 2n))
  await expect(app.form('blanks()').getByRole('status')).toHaveText(/no.*false.*zero.*0.*text.*"".*list.*\[\]/)

  const echo = await app.read('echo((address,uint64[],bool),uint256,uint256)', {
    order: `(${bob}, [1, 2], false)`,
    'argument 2': 1,
    'argument 3': 2,
  })
  await expect(echo.getByRole('status')).toHaveText(new RegExp(`buyer.*${bob}.*ids.*1.*2.*paid.*false`))

  await expect((await app.read('divide(uint256,uint256)', { a: 1, b: 0 })).getByRole('alert')).toContainText(
    'division or modulo by zero',
  )
  await expect((await app.read('pull(address)', { token: token.address })).getByRole('alert')).toContainText(
    'ERC20InsufficientAllowance',
  )
  const secret = await app.read('secret(uint256)', { code: 5 })
  await expect(secret.getByRole('alert')).toContainText(
    `${toFunctionSelector('Secret(uint256)')}${'5'.padStart(64, '0')}`,
  )

  await app.open({ address: carol, abi: odd.abi })
  await expect(app.form('stored()').getByRole('alert')).toContainText('no contract code')
  await app.open({ address: odd.address })
  await expect((await app.read('secret(uint256)', { code: 5 })).getByRole('alert')).toContainText('Secret(code: 5)')

  rpcProxy.faults.down = true
  const failed = await app.read('divide(uint256,uint256)', { a: 6, b: 3 })
  await expect(failed.getByRole('alert')).toContainText('The RPC failed')
  await expect(app.form('stored()').getByRole('alert')).toContainText('Unknown')
  await expect(app.page.getByRole('banner').getByRole('alert')).toContainText('The RPC is down')
  rpcProxy.faults.down = false
  await expect(app.form('stored()').getByRole('status')).toHaveText(/^7/)
  await expect(failed.getByRole('status')).toHaveText(/^2/)
})
