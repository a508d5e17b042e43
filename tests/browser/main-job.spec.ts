import { encodeFunctionData, parseEther, toFunctionSelector } from 'viem'
import { alice, bob, carol } from '../support/chain'
import { expect, test } from '../support/fixtures'
import { demo, oddities } from '../support/samples'

async function openWithPreset(app, { address }, preset) {
  await app.goto()
  await app.page.getByRole('combobox', { name: 'Network' }).selectOption('31337')
  await app.page.getByRole('textbox', { name: 'Contract address' }).fill(address)
  await app.page.getByRole('button', { name: preset, exact: true }).click()
  await app.page.getByRole('button', { name: 'Open', exact: true }).click()
  await expect(app.region('Contract')).toContainText(`${preset} preset`)
}

const eventRows = (app, name) => app.region('Events').getByRole('row').filter({ hasText: name })

test('S1: a counter is opened from a pasted ABI, read, written, and still there after a reload', async ({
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

  await app.connect()
  const form = await app.send('increment()')
  await expect(form.getByRole('status')).toContainText('Incremented')
  await expect(form.getByRole('status')).toContainText('Estimated fee')
  await expect(count).toHaveText(/^1/)
  await expect(eventRows(app, 'Incremented')).toHaveCount(1)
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

test('S2: the ERC-20 preset reads, transfers, approves and lists events', async ({ app, chain }) => {
  const token = await chain.deploy(demo.DemoToken)
  await openWithPreset(app, token, 'ERC-20')
  await expect(app.region('Contract')).toContainText('Demo Dollar (DUSD)')
  await expect(app.form('totalSupply()').getByRole('status')).toContainText('1000000000000')
  await expect(app.form('totalSupply()').getByRole('status')).toContainText('1,000,000 DUSD')
  await app.connect()

  await app.send('transfer(address,uint256)', { to: bob, value: '2.5 DUSD' })
  await app.send('approve(address,uint256)', { spender: carol, value: '9007199254740993' })
  expect(await token.read('balanceOf', [bob])).toBe(2_500_000n)
  expect(await token.read('allowance', [alice, carol])).toBe(9007199254740993n)
  await expect((await app.read('balanceOf(address)', { account: bob })).getByRole('status')).toContainText('2.5 DUSD')
  await expect(eventRows(app, 'Transfer')).toHaveCount(2)
  await expect(eventRows(app, 'Approval')).toHaveCount(1)
})

test('S2: the ERC-721 preset works, with both overloads of safeTransferFrom', async ({ app, chain, wallet }) => {
  const badge = await chain.deploy(demo.DemoBadge)
  await openWithPreset(app, badge, 'ERC-721')
  await app.connect()
  await app.send('safeTransferFrom(address,address,uint256)', { from: alice, to: bob, tokenId: 1 })
  await app.send('safeTransferFrom(address,address,uint256,bytes)', {
    from: alice,
    to: carol,
    tokenId: 2,
    data: '0xbeef',
  })
  await app.send('approve(address,uint256)', { to: bob, tokenId: 3 })

  expect(wallet.sent.map(({ data }) => data.slice(0, 10))).toEqual(['0x42842e0e', '0xb88d4fde', '0x095ea7b3'])
  expect([
    await badge.read('ownerOf', [1n]),
    await badge.read('ownerOf', [2n]),
    await badge.read('getApproved', [3n]),
  ]).toEqual([bob, carol, bob])
  await expect((await app.read('ownerOf(uint256)', { tokenId: 2 })).getByRole('status')).toContainText(carol)
  await expect((await app.read('ownerOf(uint256)', { tokenId: 9 })).getByRole('alert')).toContainText(
    'ERC721NonexistentToken(tokenId: 9)',
  )
  await expect(eventRows(app, 'Transfer')).toHaveCount(5)
})

test('S2: the ERC-1155 preset reads, transfers, approves and lists events', async ({ app, chain }) => {
  const cards = await chain.deploy(demo.DemoCards)
  await openWithPreset(app, cards, 'ERC-1155')
  await app.connect()
  await app.send('safeBatchTransferFrom(address,address,uint256[],uint256[],bytes)', {
    from: alice,
    to: bob,
    ids: '[1, 2]',
    values: '[3, 4]',
  })
  const approval = await app.fill('setApprovalForAll(address,bool)', { operator: carol, approved: 'true' }, 'Send')
  await expect(approval.getByRole('alert')).toContainText(`Unlimited approval: ${carol} may take every item`)
  await approval.getByRole('button', { name: 'Send anyway' }).click()
  await expect(approval.getByRole('status')).toContainText('Confirmed')

  expect(
    await cards.read('balanceOfBatch', [
      [bob, bob],
      [1n, 2n],
    ]),
  ).toEqual([3n, 4n])
  expect(await cards.read('isApprovedForAll', [alice, carol])).toBe(true)
  await expect(
    (await app.read('balanceOf(address,uint256)', { account: alice, id: 2 })).getByRole('status'),
  ).toHaveText(/^16/)
  await expect(eventRows(app, 'TransferBatch')).toHaveCount(1)
  await expect(eventRows(app, 'ApprovalForAll')).toHaveCount(1)
})

test('S3: old tokens work with the preset, and a false return stops the send', async ({ app, chain, wallet }) => {
  const silent = await chain.deploy(oddities.SilentToken)
  await app.open(silent, { abi: 'erc20' })
  await app.connect()
  const transfer = 'transfer(address,uint256)'
  await expect((await app.read(transfer, { to: bob, value: '1 SUSD' })).getByRole('alert')).toContainText(
    'returns no data',
  )
  await app.send(transfer)
  expect(await silent.read('balanceOf', [bob])).toBe(1_000_000n)

  const ancient = await chain.deploy(oddities.AncientToken)
  await app.open(ancient, { abi: 'erc20' })
  await expect(app.form('symbol()').getByRole('status')).toContainText('OLD')
  await expect(app.form('decimals()').getByRole('alert')).toContainText('reverts')
  await expect(app.form('totalSupply()').getByRole('status')).toContainText('1000000000')
  await expect(app.form('totalSupply()').getByRole('status')).not.toContainText('OLD')

  const form = await app.fill(transfer, { to: bob, value: '2000000000' }, 'Send')
  await expect(form.getByRole('alert')).toContainText('returns false')
  expect(wallet.sent).toHaveLength(1)
  await app.send(transfer, { value: '5' })
  expect(await ancient.read('balanceOf', [bob])).toBe(5n)
})

test('S4: value goes to a payable function, receive and fallback, and to nothing else', async ({
  app,
  chain,
  wallet,
}) => {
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

test('S5: reads and checks run as the account or a chosen sender, at a chosen block', async ({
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

test('S6, results and reverts: everything that a contract says is shown, in words', async ({
  app,
  chain,
  rpcProxy,
  wallet,
}) => {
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
