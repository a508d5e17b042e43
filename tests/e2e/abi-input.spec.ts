import { readFileSync } from 'node:fs'
import { abiParam } from '../support/app'
import { bob, contracts, startChain } from '../support/chain'
import { button, pick } from '../support/controls'
import { installEns } from '../support/ens'
import { expect, routeRpc, test } from '../support/fixtures'

const { Forms } = contracts('tests/contracts/Forms.sol')
const sample = (name) => `tests/cases/abi/${name}`

async function openScreen(app) {
  const { page } = app
  await app.goto('#/')
  const screen = {
    network: page.getByRole('combobox', { name: 'Network' }),
    address: page.getByRole('textbox', { name: 'Contract address' }),
    abi: page.getByRole('textbox', { name: 'ABI', exact: true }),
    file: page.getByLabel('ABI file'),
    open: page.getByRole('button', { name: 'Open', exact: true }),
  }
  await screen.network.selectOption('31337')
  return screen
}

test('Solidity source opens as forms with its NatSpec, and a saved ABI is edited and merged', async ({
  app,
  page,
  chain,
}) => {
  const forms = await chain.deploy(Forms)
  const { address, abi, open } = await openScreen(app)
  await address.fill(forms.address)
  await abi.fill('[\n  {"name": "launch"\n   "type": "function"}]')
  await expect(page.getByRole('alert')).toContainText('line 3, column 4')
  await page.reload()
  await expect(address).toHaveValue(forms.address)
  await expect(abi).toHaveValue(/launch/)

  await abi.fill(readFileSync('tests/contracts/Forms.sol', 'utf8'))
  await open.click()
  await expect(page.getByRole('heading', { level: 1 })).toContainText('Forms')
  await expect(app.form('launch()')).toContainText('1893456000')
  const pay = await app.fill('pay((address,uint256)[],uint8)', { size: '1' })
  for (const text of ['Pays several people at once.', 'Who gets how much', 'Large'])
    await expect(pay).toContainText(text)
  await pick(page, button(pay, 'Choose'), 'Small')
  await expect(pay).toContainText('= 0')

  const dialog = page.getByRole('dialog')
  const edit = async () => {
    await app
      .region('Contract')
      .getByRole('button', { name: /^(More|Contract) / })
      .click()
    await page.getByRole('menuitem', { name: /Edit.*ABI/ }).click()
  }
  await edit()
  await dialog.getByRole('radio', { name: 'Merge another' }).check()
  await dialog.getByRole('button', { name: 'ERC-20' }).click()
  await expect(dialog).toContainText(/\d+ functions/)
  await app.expectAccessible()
  await dialog.getByRole('button', { name: 'Merge', exact: true }).click()
  await expect(app.form('transfer(address,uint256)')).toBeVisible()
  await expect(app.form('launch()')).toBeVisible()

  await edit()
  await dialog.getByRole('textbox', { name: 'ABI' }).fill('function launch() view returns (uint256)')
  await dialog.getByRole('button', { name: 'Save' }).click()
  await expect(pay).toBeHidden()
  await page.getByRole('button', { name: 'Undo' }).last().click()
  await expect(pay).toBeVisible()
})

test('files are picked or dropped, and what they hold is offered or explained', async ({ app, page, chain }) => {
  const { network, address, abi, file, open } = await openScreen(app)
  await file.setInputFiles(sample('utf16-powershell.json'))
  await expect(page.getByText('3 functions, 1 event')).toBeVisible()
  await file.setInputFiles({ name: 'big.json', mimeType: 'text/plain', buffer: Buffer.from('0x6080604052') })
  await expect(page.getByRole('alert')).toHaveText('This is bytecode, not an ABI.')
  await file.setInputFiles(sample('truffle-artifact.json'))
  await page.getByRole('button', { name: /^Use 0x1111.* on Sepolia/ }).click()
  await expect(network).toHaveValue('11155111')
  await expect(address).toHaveValue(`0x${'1'.repeat(40)}`)

  const deployment = { hash: '0x01', transactionType: 'CREATE', contractName: 'Tally', contractAddress: bob }
  const broadcast = { transactions: [deployment], receipts: [{ transactionHash: '0x01', status: '0x1' }], chain: 8453 }
  await file.setInputFiles([
    { name: 'run-latest.json', mimeType: 'text/plain', buffer: Buffer.from(JSON.stringify(broadcast)) },
    { name: 'Tally.json', mimeType: 'text/plain', buffer: readFileSync(sample('foundry-artifact.json')) },
  ])
  await expect(page.getByRole('button', { name: /^Use 0x7099.* on Base/ })).toBeVisible()

  await file.setInputFiles([sample('library-types.json'), sample('solc-combined.json')])
  await expect(page.getByText('Skipped push: a storage pointer cannot be passed from outside.')).toBeVisible()
  await app.expectAccessible()

  const forms = await chain.deploy(Forms)
  await network.selectOption('31337')
  await address.fill(forms.address)
  const dataTransfer = await page.evaluateHandle(
    (text) => {
      const transfer = new DataTransfer()
      transfer.items.add(new File([text], 'combined.json'))
      return transfer
    },
    readFileSync(sample('solc-combined.json'), 'utf8'),
  )
  await abi.dispatchEvent('drop', { dataTransfer })
  await page.getByRole('combobox', { name: 'Which of the 2 contracts?' }).selectOption('Other')
  await open.click()
  await expect(app.form('x()')).toBeVisible()
  await expect(app.form('count()')).toBeHidden()

  await app.goto(`#/31337/${forms.address}?abi=${abiParam(' '.repeat(5 * 2 ** 20))}`)
  await expect(page.getByRole('alert')).toContainText('larger than the limit of 4 MB')
})

test('an explorer link sets the network, and an ENS name is resolved, shown and signed @extended', async ({
  app,
  page,
  context,
  wallet,
}) => {
  const ethereum = await startChain({ chainId: 1 })
  try {
    await routeRpc(context, /ethereum-rpc\.publicnode\.com/, ethereum.url)
    wallet.addable[1] = ethereum.url
    const forms = await ethereum.deploy(Forms)
    const register = await installEns(ethereum)
    await register('forms.eth', forms.address)
    await register('bob.eth', bob)

    const { network, address, abi } = await openScreen(app)
    await address.fill(`https://etherscan.io/address/${forms.address}#code`)
    await expect(network).toHaveValue('1')
    await expect(address).toHaveValue(forms.address)
    await abi.fill('function addOwner(address owner)')
    await address.fill('nobody.eth')
    await address.press('Enter')
    await expect(page.getByRole('alert')).toHaveText('The name “nobody.eth” has no address.')
    await address.fill('forms.eth')
    await address.press('Enter')

    await app.connect()
    const form = await app.fill('addOwner(address)', { owner: 'bob.eth' })
    await expect(form).toContainText(bob)
    // What was shown gets signed, even though the name has moved since.
    await register('bob.eth', forms.address)
    await app.send('addOwner(address)')
    expect(await forms.read('isOwner', [bob])).toBe(true)
  } finally {
    await ethereum.stop()
  }
})
