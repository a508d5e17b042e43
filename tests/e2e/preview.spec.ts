import { maxUint256, parseEther } from 'viem'
import { frameOf, group, openAmong, plainMethodsOnly } from '../integration/evm/screen'
import { callTo, deploySamples, fixtures } from '../integration/evm/world'
import { alice, bob } from '../support/chain'
import { expect, test } from '../support/fixtures'
import { deploySafe, safeExecutionArgs } from '../support/safe'
import { deployUniswap, FAR_FUTURE } from '../support/uniswap'

test.beforeEach(({ rpcProxy }) => plainMethodsOnly(rpcProxy))

const paying = { 'Value to send': '1 ether' }

test('a token’s error is decoded inside a bank, with the sender that it saw @extended', async ({ app, chain }) => {
  const { bank, gold } = await deploySamples(chain)
  await app.open(bank, { from: alice })

  const deposit = await app.fill('deposit(uint256)', { amount: 5 }, 'Preview')
  await expect(deposit.getByRole('status')).toContainText(
    `Would revert: ERC20InsufficientAllowance(spender: ${bank.address}, allowance: 0, needed: 5)`,
  )
  await expect(deposit).toContainText(
    `at block ${await chain.client.getBlockNumber()}. The node’s own answer is the same.`,
  )
  const inner = frameOf(deposit, 'transferFrom')
  await expect(inner).toContainText('Revert origin')
  await expect(inner).toContainText(`msg.sender ${bank.address.slice(0, 6)}`)

  const mistake = await app.fill('depositByTransfer(uint256)', { amount: 5 }, 'Preview')
  await expect(mistake.getByRole('status')).toContainText(
    `ERC20InsufficientBalance(sender: ${bank.address}, balance: 0, needed: 5)`,
  )

  await gold.write('approve', [bank.address, parseEther('9')])
  await app.fill('deposit(uint256)', { amount: parseEther('2.5') })
  await expect(deposit).toContainText('This preview is stale.')
  await deposit.getByRole('button', { name: 'Run again' }).click()
  await expect(deposit.getByRole('status')).toContainText('Would succeed')
  await expect(group(deposit, 'Gains and losses')).toContainText(/0xf39F.*−2\.5 GOLD.*\+2\.5 GOLD/)
  await expect(deposit).not.toContainText('stale')
  await expect(group(deposit, 'Storage changes')).toContainText(/slot 0\[0xf39F…2266\]: 0 2500000000000000000/)
  expect(await bank.read('deposits', [alice])).toBe(0n)
  await app.expectAccessible()
})

test('a preview shows each kind of call as what it is @extended', async ({ app, chain, page }) => {
  const { lab, target } = await deploySamples(chain)
  await openAmong(app, { Target: target, Lab: lab }, { from: alice })
  const none = /No storage changes/
  const seven = { newNumber: 7 }
  for (const [signature, fields, frame, storage] of [
    [
      'byInterface(uint256)',
      { ...seven, ...paying },
      /^CALL Target ?\.store\(newNumber: 7\) → 7 msg.sender Lab value 1 ETH/,
      /changesTarget/,
    ],
    ['byCall(uint256)', seven, /^CALL Target.*msg.sender Lab/, /changesTarget/],
    ['byDelegatecall(uint256)', seven, /^DELEGATECALL Target.*msg.sender 0xf39F\S+ storage of Lab/, /changesLab/],
    ['byCallcode(uint256)', seven, /^CALLCODE Target.*msg.sender Lab storage of Lab/, /changesLab/],
    ['byStaticcall()', {}, /^STATICCALL Target ?\.number\(\) → 0/, none],
    ['bySend()', paying, /value 1 ETH gas \d+ of 2,300 \(stipend\)/, none],
    ['byTransfer()', paying, /of 2,300 \(stipend\)/, none],
    ['byCreate2(bytes32)', { salt: `0x${'07'.repeat(32)}` }, /^CREATE2 (like Target )?0x/, none],
    ['bySelfdestruct()', paying, /^SELFDESTRUCT paying Target Self-destruct.*value 1 ETH/, none],
    ['byNew()', paying, /^CREATE (like Target )?0x.*value 1 ETH/, none],
  ]) {
    const form = await app.fill(signature, fields, 'Preview')
    await form.getByLabel('Gas and plumbing').check()
    await expect(form.getByRole('tree', { name: 'Call tree' }).getByRole('treeitem').last()).toHaveAccessibleName(frame)
    await expect(group(form, 'Storage changes')).toHaveText(storage)
    await expect(form.getByRole('alert')).toHaveCount(signature === 'bySelfdestruct()' ? 1 : 0)
  }

  const created = await lab.read('byNew')
  await app.form('byNew()').getByRole('treeitem').last().getByTitle(created).click()
  await expect(page).toHaveURL(new RegExp(`#/31337/${created}`))
})

test('a swallowed failure is a warning, and stops Send', async ({ app, chain, wallet }) => {
  const { careless, refuser } = await deploySamples(chain)
  await openAmong(app, { Refuser: refuser, Careless: careless })
  await app.connect()
  for (const [signature, fields, warning] of [
    ['ignoreCall()', {}, `Refuser.enter fails (Closed(caller: ${careless.address})), and Careless carries on.`],
    ['ignoreDelegatecall()', {}, `Refuser.enter fails (Closed(caller: ${alice}))`],
    ['ignoreSend()', paying, 'a payment to Refuser fails (No payments)'],
  ]) {
    const form = await app.fill(signature, fields, 'Preview')
    await expect(form.getByRole('status')).toContainText('Would succeed')
    await expect(form.getByRole('alert')).toContainText(`Swallowed failure: ${warning}`)
  }

  const form = await app.fill('ignoreCall()', {}, 'Send')
  await expect(form.getByRole('button', { name: 'Send anyway' })).toBeVisible()
  await expect(form.getByRole('alert')).toContainText('Swallowed failure')
  expect(wallet.requestsFor('eth_sendTransaction')).toEqual([])
  await form.getByRole('button', { name: 'Send anyway' }).click()
  await expect(form.getByRole('status')).toContainText('Confirmed')
  expect(await careless.read('done')).toBe(1n)
})

test('a re-entry is marked, and the loss is shown', async ({ app, chain, page }) => {
  const { vault, drainer } = await deploySamples(chain)
  await openAmong(app, { Vault: vault, Drainer: drainer }, { from: alice })
  const form = await app.fill('drain()', paying, 'Preview')

  await expect(form.getByRole('alert')).toContainText(
    'Re-entry: Drainer calls back into Vault.withdraw before its withdraw has finished',
  )
  await expect(frameOf(form, 'Re-entry')).toHaveCount(2)
  await expect(group(form, 'Gains and losses')).toContainText(/0xf39F.*\+2 ETH.*Vault.*−2 ETH/)

  const items = form.getByRole('treeitem')
  await items.first().focus()
  for (const key of ['ArrowDown', 'ArrowDown', 'ArrowLeft', 'Enter']) await page.keyboard.press(key)
  await expect(items).toHaveCount(4)
  await expect(items.nth(2)).toBeFocused()
  await expect(items.nth(2)).toContainText(/5 inner calls.*Input0x3ccfd60b/)
  await app.expectAccessible()

  await form.getByRole('radio', { name: 'Sequence diagram' }).check()
  const diagram = form.getByRole('figure', { name: 'Sequence diagram' })
  await expect(
    diagram.getByRole('listitem').filter({ hasText: 'Drainer calls Vault: withdraw · Re-entry' }),
  ).toHaveCount(2)
  await app.expectAccessible()
})

test('swaps, items and approvals are summed up, and only a risky call raises a warning @extended', async ({
  app,
  chain,
  wallet,
}) => {
  const { router, tokenA, tokenB } = await deployUniswap(chain, alice)
  const args = ['1 ether', '0', `[${tokenA.address}, ${tokenB.address}]`, alice, String(FAR_FUTURE)]
  const fn = 'swapExactTokensForTokens(uint256,uint256,address[],address,uint256)'
  await app.open(router, { from: alice, fn, args })
  const swap = await app.fill(fn, {}, 'Preview')
  await expect(group(swap, 'Gains and losses')).toContainText(/−1 UNI-V2.*\+0\.9969\d+ UNI-V2/)
  await expect(swap.getByRole('tree')).toContainText(/Transfer\(.*Transfer\(.*Sync\(.*Swap\(/)
  await expect(swap.getByRole('alert')).toHaveCount(0)

  const { safe } = await deploySafe(chain, alice)
  const exec = 'execTransaction(address,uint256,bytes,uint8,uint256,uint256,uint256,address,address,bytes)'
  for (const [amount, alerts] of [
    [5n, []],
    [maxUint256, [new RegExp(`Unlimited approval: ${bob} may take any amount`)]],
  ]) {
    await app.open(safe, {
      from: alice,
      fn: exec,
      args: safeExecutionArgs(alice, callTo(tokenA, 'approve', [bob, amount])).map(String),
    })
    const form = await app.fill(exec, {}, 'Preview')
    await expect(form.getByRole('treeitem').first()).toHaveAccessibleName(
      new RegExp(`data: approve\\(spender: .*: ${amount === 5n ? '0\\.0{17}5 UNI-V2' : amount}\\)`),
    )
    await expect(form.getByRole('alert')).toHaveText(alerts)
  }

  const [gold, art] = [await chain.deploy(fixtures.Gold), await chain.deploy(fixtures.Art)]
  await app.open(art, { from: alice })
  const mint = await app.fill('mint(address,uint256)', { to: bob, id: 7 }, 'Preview')
  await expect(group(mint, 'Gains and losses')).toContainText(/0x7099.*\+1 × #7/)

  await app.open(gold)
  await app.connect()
  const approve = await app.fill('approve(address,uint256)', { spender: bob, value: '3 GOLD' }, 'Preview')
  await expect(group(approve, 'Gains and losses')).toContainText(/0x7099\S+ may now take 3 GOLD.* from You/)
  const handOver = await app.fill('transferOwnership(address)', { newOwner: bob }, 'Preview')
  await expect(handOver.getByRole('alert')).toContainText(new RegExp(`Changed owner: .* becomes ${bob}`))
  await wallet.changeAccount(1)
  await expect(handOver).toContainText('This preview is stale.')
})

test('a preview folds, cancels, defers to the node, and never blocks Send @extended', async ({
  app,
  chain,
  rpcProxy,
}) => {
  const bench = await chain.deploy(fixtures.Workbench)
  await app.open(bench)
  await app.connect()

  const many = await app.fill('many(uint256)', { count: 300 }, 'Preview')
  await expect(many.getByRole('treeitem')).toHaveCount(41)
  await many.getByRole('button', { name: 'Show more (260 left)' }).click()
  await expect(many.getByRole('treeitem')).toHaveCount(241)

  const heavy = await app.fill('expand(uint256)', { size: 3_100_000 }, 'Preview')
  await expect(heavy).toContainText('some chains refuse a transaction of more than 16,777,216 gas')

  const endless = await app.fill('spin()', {}, 'Preview')
  await endless.getByRole('button', { name: 'Cancel' }).click()
  await expect(endless.getByRole('status')).toHaveText('The preview was stopped.')

  const failing =
    (failed, error) =>
    ({ method }) =>
      method === failed ? { error } : undefined
  rpcProxy.faults.intercept = failing('eth_call', { code: 3, message: 'execution reverted', data: '0x' })
  const form = await app.fill('set(uint256)', { value: 1 }, 'Preview')
  await expect(form.getByRole('status')).toContainText('Would revert: no reason given.')
  await expect(form).toContainText('Only the node’s answer is shown.')
  await expect(form.getByRole('tree')).toHaveCount(0)

  await chain.client.mine({ blocks: 1 })
  rpcProxy.faults.intercept = failing('eth_getStorageAt', { code: -32601, message: 'method not found' })
  await app.fill('set(uint256)', { value: 2 }, 'Preview')
  await expect(form.getByRole('alert')).toContainText('No preview could be made.')
  await app.send('set(uint256)')
  expect(await bench.read('stored')).toBe(2n)
})
