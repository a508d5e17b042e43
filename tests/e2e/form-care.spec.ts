import { alice, bob, carol, contracts, startChain } from '../support/chain'
import { button, field, press } from '../support/controls'
import { chooseFile } from '../support/files'
import { expect, test } from '../support/fixtures'
import { demo } from '../support/samples'

const TRANSFER = 'transfer(address,uint256)'
const argsIn = (link) => JSON.parse(new URLSearchParams(link.split('?')[1]).get('args'))

async function openToken(app, chain) {
  const token = await chain.deploy(demo.DemoToken)
  await app.open(token)
  await app.connect()
  await expect(app.region('Contract')).toContainText('6 decimals')
  return token
}

test('a link to an unfinished form holds what “me” meant @extended', async ({ app, chain }) => {
  await openToken(app, chain)
  await app.fill(TRANSFER, { to: 'me' }, 'Copy link')
  expect(argsIn(await app.clipboard())).toEqual([alice, ''])
})

test('Share holds the form that was last typed in @extended', async ({ app, chain, page }) => {
  await openToken(app, chain)
  await app.fill(TRANSFER, { to: 'me' })
  await app.fill('approve(address,uint256)')
  await app.fill(TRANSFER, { value: '2.5 DUSD' })
  await press(page, 'Share')
  const link = await app.clipboard()
  expect(argsIn(link)).toEqual([alice, '2500000'])
  await page.goto(link)
  await expect(field(app.form(TRANSFER), 'to')).toHaveValue(alice)
})

test('a bare amount says what it comes to, and only units that fit are offered @extended', async ({ app, chain }) => {
  await openToken(app, chain)
  const form = await app.fill(TRANSFER, { to: bob, value: '12.5' })
  await expect(form.getByRole('button', { name: /^12\.5/ })).toHaveText(['12.5 DUSD'])
  await field(form, 'value').fill('2 ether')
  await expect(form).toContainText('“ether” is not this token’s unit, so this is 2,000,000,000,000 DUSD.')
  await field(form, 'value').fill('2500000')
  await expect(form).toContainText('2.5 DUSD')
  await expect(form).not.toContainText('raw units')
  await field(form, 'value').fill('100')
  await expect(form).toContainText('A bare number is in raw units, so this is 0.0001 DUSD.')
  await press(form, '100 DUSD')
  await expect(form).toContainText('= 100000000')
})

test('a token’s decimals are read again after a reset of the node @extended', async ({ app, chain }) => {
  const { address } = await openToken(app, chain)
  const form = await app.fill(TRANSFER, { to: bob, value: '2 tokens' })
  await chain.client.request({ method: 'anvil_reset', params: [] })
  const other = await chain.deploy(demo.PermitToken)
  expect(other.address).toBe(address)
  await expect(form).toContainText('= 2000000000000000000 · 2 DEUR')
})

test('a token’s decimals are read again before sending and queueing @extended', async ({ app, chain, wallet }) => {
  const other = await chain.deploy(demo.PermitToken)
  const { address } = await openToken(app, chain)
  const [six, eighteen] = await Promise.all(
    [{ address }, other].map((each) => chain.client.getCode({ address: each.address })),
  )
  const form = await app.fill(TRANSFER, { to: bob, value: '2 tokens' })
  // No block tells of this.
  await chain.client.setCode({ address, bytecode: eighteen })
  await press(form, 'Send')
  await expect(form.getByRole('alert')).toContainText('has changed its symbol or its decimals')
  await chain.client.setCode({ address, bytecode: six })
  await field(form, 'value').fill('2000000')
  await press(form, 'Send')
  await expect(form.getByRole('status')).toContainText('Confirmed')
  await expect(app.region('Contract')).toContainText('6 decimals')
  expect(wallet.sent).toHaveLength(1)

  await field(form, 'value').fill('3 tokens')
  await chain.client.setCode({ address, bytecode: eighteen })
  await press(form, 'Add to queue')
  await expect(form.getByRole('alert')).toContainText('Nothing was sent or queued.')
})

test('a type’s own file is read among others, and so is a column with its header @extended', async ({ app, page }) => {
  const files = {
    'Qty.sol': 'type Qty is uint96;',
    'Shop.sol': 'import "./Qty.sol"; contract Shop { function give(address[] calldata to, Qty q) external {} }',
  }
  await app.goto()
  await page.getByRole('combobox', { name: 'Network' }).selectOption('31337')
  await page
    .getByLabel('ABI file')
    .setInputFiles(
      Object.entries(files).map(([name, text]) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(text) })),
    )
  await field(page, 'Contract address').fill(bob)
  await press(page, 'Open')
  const form = await app.fill('give(address[],uint96)', { to: `Recipient\n${bob}\n${carol}\n` })
  await expect(form).toContainText('2 items · “Recipient” is left out as the header')
})

test('a reload of Deploy keeps the files, the contract chosen among them and its name @extended', async ({
  app,
  page,
}) => {
  const { Doubler, TipJar } = contracts('tests/contracts/Deployables.sol')
  const form = page.getByRole('form', { name: 'Deploy' })
  await app.goto('#/31337/deploy')
  await page.getByLabel('Artifact file').setInputFiles(
    [Doubler, TipJar].map((each) => ({
      name: `${each.contractName}.json`,
      mimeType: 'text/plain',
      buffer: Buffer.from(JSON.stringify(each)),
    })),
  )
  const choice = page.getByLabel('Which of the 2 contracts?')
  await choice.selectOption({ label: 'TipJar' })
  await field(form, 'Save as').fill('Tips')
  await page.reload()
  await expect(field(form, 'Save as')).toHaveValue('Tips')
  await expect(choice).toHaveValue('1')

  await chooseFile(page.getByLabel('Artifact file'), 'big.json', JSON.stringify({ ...Doubler, ast: 'x'.repeat(6e6) }))
  await expect(field(form, 'Save as')).toHaveValue('Doubler')
  await page.reload()
  await expect(field(form, 'Save as')).toHaveValue('Doubler')
})

test.describe('a network of one’s own', () => {
  let other
  test.beforeEach(async () => {
    other = await startChain({ chainId: 4242 })
  })
  test.afterEach(() => other.stop())

  async function describeNetwork(app, chainId) {
    await app.goto('#/networks')
    await press(app.page, 'Add a network')
    const dialog = app.page.getByRole('dialog')
    await field(dialog, 'Name').fill('Consortium')
    await field(dialog, 'Chain id').fill(chainId)
    await field(dialog, 'RPC URLs').fill(other.url)
    return dialog
  }

  test('is not saved if Cancel is pressed while it is checked @extended', async ({ app, context, page }) => {
    let answer
    const held = new Promise((resolve) => {
      answer = resolve
    })
    await context.route(`${other.url}/**`, async (route) => {
      await held
      await route.continue()
    })
    const dialog = await describeNetwork(app, '4242')
    await Promise.all([page.waitForRequest(`${other.url}/**`), press(dialog, 'Check and save')])
    await press(dialog, 'Cancel')
    await Promise.all([
      page.waitForEvent('requestfinished', (request) => request.url().startsWith(other.url)),
      answer(),
    ])
    // Had it been saved, its id would now be taken.
    await press(await describeNetwork(app, '4242'), 'Check and save')
    await expect(dialog).toBeHidden()
  })

  test('gets its id from the RPC, and main chains are found by their usual names @extended', async ({ app, page }) => {
    await press(await describeNetwork(app, ''), 'Check and save')
    await expect(page.getByRole('listitem').filter({ hasText: 'Consortium' })).toContainText('4242')
    await press(page, 'Find a chain')
    for (const [text, name] of Object.entries({ optimism: 'OP Mainnet', matic: 'Polygon', bsc: 'BNB Chain' })) {
      await page.getByRole('dialog').getByRole('searchbox').fill(text)
      await expect(page.getByRole('list', { name: 'Chains' }).getByRole('listitem').first()).toContainText(
        `${name} Ready`,
      )
    }
  })

  test('can be chosen on Deploy, and its removal says what it hides @extended', async ({ app, page, wallet }) => {
    wallet.addable[4242] = other.url
    await app.goto('#/31337/deploy')
    await app.connect()
    await press(await describeNetwork(app, '4242'), 'Check and save')
    await expect(page.getByRole('dialog')).toBeHidden()
    await page.getByRole('link', { name: 'Deploy', exact: true }).click()
    await field(page, 'Artifact or bytecode').fill(JSON.stringify(demo.Counter))
    await page.getByRole('combobox', { name: 'Network' }).selectOption('4242')
    await button(page.getByRole('form', { name: 'Deploy' }), 'Send').click()
    await expect(app.region('Contract')).toContainText('Consortium')

    await app.goto('#/networks')
    await press(page, 'Remove Consortium')
    await expect(
      page.getByText('That hides 1 transaction and 1 saved contract until you add chain 4242 again.'),
    ).toBeVisible()
    await expect(app.region('Activity')).toContainText(
      '1 transaction on chain 4242 is hidden until you add the network',
    )
  })
})
