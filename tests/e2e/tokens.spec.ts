import { alice, bob, carol } from '../support/chain'
import { expect, test } from '../support/fixtures'
import { demo, oddities } from '../support/samples'
import { deployUniswap } from '../support/uniswap'

async function openWithPreset(app, { address }, preset) {
  await app.goto()
  await app.page.getByRole('combobox', { name: 'Network' }).selectOption('31337')
  await app.page.getByRole('textbox', { name: 'Contract address' }).fill(address)
  await app.page.getByRole('button', { name: preset, exact: true }).click()
  await app.page.getByRole('button', { name: 'Open', exact: true }).click()
  await expect(app.region('Contract')).toContainText(`${preset} preset`)
}

test('the ERC-20 preset reads, transfers, approves and lists events', async ({ app, chain }) => {
  const token = await chain.deploy(demo.DemoToken)
  await openWithPreset(app, token, 'ERC-20')
  await expect(app.region('Contract')).toContainText('Demo Dollar (DUSD)')
  await expect(app.form('totalSupply()').getByRole('status')).toContainText('1000000000000')
  await expect(app.form('totalSupply()').getByRole('status')).toContainText('1,000,000 DUSD')
  await app.connect()

  await app.send('transfer(address,uint256)', { to: bob, value: '2.5 DUSD' })
  // An allowance that a float cannot hold has to stay below the supply, or it counts as unlimited.
  await token.write('mint', [carol, 10n ** 17n])
  await app.send('approve(address,uint256)', { spender: carol, value: '9007199254740993' })
  expect(await token.read('balanceOf', [bob])).toBe(2_500_000n)
  expect(await token.read('allowance', [alice, carol])).toBe(9007199254740993n)
  await expect((await app.read('balanceOf(address)', { account: bob })).getByRole('status')).toContainText('2.5 DUSD')
  await expect(app.eventRows('Transfer')).toHaveCount(3)
  await expect(app.eventRows('Approval')).toHaveCount(1)
})

test('the ERC-721 preset works, with both overloads of safeTransferFrom', async ({ app, chain, wallet }) => {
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
  await expect(app.eventRows('Transfer')).toHaveCount(5)
})

test('the ERC-1155 preset reads, transfers, approves and lists events', async ({ app, chain }) => {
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
  await expect(app.eventRows('TransferBatch')).toHaveCount(1)
  await expect(app.eventRows('ApprovalForAll')).toHaveCount(1)
})

test('old tokens work with the preset, and a false return stops the send', async ({ app, chain, wallet }) => {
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

test('the WETH preset previews and wraps ether, as the README shows @extended', async ({ app, chain }) => {
  const { weth } = await deployUniswap(chain, alice)
  await openWithPreset(app, weth, 'WETH')
  await app.connect()
  const form = await app.fill('deposit()', { 'Value to send': '0.001 ether' }, 'Preview')
  await expect(form).toContainText('−0.001 ETH')
  await expect(form).toContainText('+0.001 WETH')
  await app.send('deposit()')
  await expect(app.eventRows('Deposit').first()).toContainText('1000000000000000')
  expect(await weth.read('balanceOf', [alice])).toBe(10n ** 15n)
})
