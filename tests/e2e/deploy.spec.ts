import { encodeDeployData, getContractAddress, parseEther } from 'viem'
import { alice, bob, contracts } from '../support/chain'
import { button, field, pick, press } from '../support/controls'
import { expect, test } from '../support/fixtures'
import { openQueue } from '../support/queue'
import { routeTronGrid, startTronNode, TRON } from '../support/tronNode'
import { savedLink } from '../support/workspace'

const { Calculator, Doubler, Squarer, TipJar } = contracts('tests/contracts/Deployables.sol')
const { Note, NoteFactory } = contracts('demo/contracts/Factory.sol')
const addressAt = (nonce, from = alice) => getContractAddress({ from, nonce: BigInt(nonce) })

async function prepare({ page }, artifact, fields = {}) {
  await page.getByRole('link', { name: 'Deploy', exact: true }).click()
  await field(page, 'Artifact or bytecode').fill(typeof artifact === 'string' ? artifact : JSON.stringify(artifact))
  const form = page.getByRole('form', { name: 'Deploy' })
  await expect(field(form, 'Save as')).toHaveValue(artifact.contractName ?? '')
  for (const [name, text] of Object.entries(fields)) await field(form, name).fill(text)
  return form
}

async function expectOpened(app, name, address = '') {
  await expect(app.region('Contract').getByRole('heading', { level: 1 })).toHaveText(name)
  expect(app.page.url()).toContain(address)
}

test('contracts are deployed in order, and a factory’s child opens in one click @extended', async ({
  app,
  page,
  chain,
}) => {
  await app.goto('#/31337/deploy')
  await app.connect()
  const form = await prepare(app, Note, { writer: 'me', firstText: 'First' })
  await button(form, 'Preview').click()
  await expect(form.getByRole('status')).toContainText(`Would succeed, creating ${addressAt(0)}`)
  await button(form, 'Send').click()
  await expectOpened(app, 'Note', addressAt(0))
  await expect(app.form('text()')).toContainText('"First"')

  await prepare(app, NoteFactory)
  await pick(page, button(form, 'Choose'), /^Note/)
  await chain.client.setAutomine(false)
  await button(form, 'Send').click()
  await expect(form.getByRole('status')).toContainText('Pending')
  await page.reload()
  await expect(app.region('Activity')).toContainText('Pending')
  await expect(field(form, 'first')).toHaveValue(addressAt(0))
  await expect(savedLink(page, /NoteFactory/)).toHaveCount(0)
  await chain.client.setAutomine(true)
  await chain.client.mine({ blocks: 1 })
  await expectOpened(app, 'NoteFactory', addressAt(1))
  await expect(app.form('latest()')).toContainText(addressAt(0))

  const create = await app.send('create(string)', { text: 'Second' })
  const child = addressAt(1, addressAt(1))
  await create.locator(`a[title="${child}"]`).click()
  await expect(page).toHaveURL(new RegExp(child))
  await expect(app.form('text()')).toContainText('"Second"')
  await expect(app.region('Contract')).toContainText(/same code/i)
  await app.send('rewrite(string)', { newText: 'Third' })
  expect(await chain.at(child, Note.abi).read('text')).toBe('Third')

  await page.reload()
  await expect(savedLink(page, /NoteFactory/)).toHaveCount(1)
})

test('libraries are linked, and what cannot work is stopped or never saved @extended', async ({
  app,
  page,
  chain,
  wallet,
}) => {
  const libraries = [await chain.deploy(Doubler), await chain.deploy(Squarer)]
  const sent = () => wallet.requestsFor('eth_sendTransaction')
  await app.goto('#/31337/deploy')
  await app.connect()

  await field(page, 'Artifact or bytecode').fill(JSON.stringify(Calculator.abi))
  await expect(page.getByRole('alert')).toContainText('There is no creation code in this.')
  const form = await prepare(app, TipJar.deployedBytecode)
  await button(form, 'Send').click()
  await expect(form.getByRole('alert')).toContainText('This would create an address with no code')

  const buffer = Buffer.from(JSON.stringify(Calculator))
  await page.getByLabel('Artifact file').setInputFiles({ name: 'Calculator.json', mimeType: 'text/plain', buffer })
  const typed = { Doubler: libraries[0].address, start: '0', name: 'Calc', 'Value to send': '1.5 ether' }
  for (const [name, text] of Object.entries(typed)) await field(form, name).fill(text)
  await button(form, 'Send').click()
  await expect(form.getByRole('alert')).toHaveText('A value is required.')
  await field(form, 'Squarer').fill(bob)
  await expect(form.getByRole('alert')).toContainText('There is no code at Squarer’s address')
  await button(form, 'Send').click()
  await app.expectAccessible()
  expect(sent()).toEqual([])

  await field(form, 'Squarer').fill(libraries[1].address)
  await button(form, 'Send').click()
  await expect(form.getByRole('alert')).toContainText('This call would revert')
  await button(form, 'Send anyway').click()
  await expect(form.getByRole('status')).toContainText('Reverted')
  await expect(savedLink(page, /Calculator/)).toHaveCount(0)

  await field(form, 'start').fill('21')
  await field(form, 'Save as').fill('My calculator')
  await button(form, 'Send').click()
  await expectOpened(app, 'My calculator', addressAt(3))
  await expect(app.form('seed()').getByRole('status')).toHaveText('42')
  await expect((await app.read('run(uint256)', { x: 3 })).getByRole('status')).toHaveText('36')
  expect(await chain.client.getBalance({ address: addressAt(3) })).toBe(parseEther('1.5'))

  const bare = { 'Save as': 'Bare', 'Constructor types': 'address who, string text', who: bob, text: 'Hi' }
  await button(await prepare(app, Note.bytecode, bare), 'Send').click()
  await expectOpened(app, 'Bare', addressAt(4))
  expect(sent().at(-1).params[0].data).toBe(encodeDeployData({ ...Note, args: [bob, 'Hi'] }))
})

test('in a rehearsal and in the playground, a deployment lasts only as long as its chain @extended', async ({
  app,
  page,
  chain,
  wallet,
}) => {
  await app.goto('#/31337/deploy')
  await app.connect()
  await page.getByRole('switch', { name: 'Rehearsal' }).click()
  await expect(app.region('Rehearsal')).toBeVisible()
  await button(await prepare(app, Note, { writer: 'me', firstText: 'Rehearsed' }), 'Send').click()
  await expectOpened(app, 'Note', addressAt(0))
  await expect(app.form('text()')).toContainText('"Rehearsed"')
  await app.send('rewrite(string)', { newText: 'Again' })
  await button(app.region('Rehearsal'), 'Leave').click()
  await expect(savedLink(page, /Note/)).toHaveCount(0)
  await button(page, 'Resume rehearsal').click()
  await expect(savedLink(page, /Note/)).toHaveCount(1)
  await button(app.region('Rehearsal'), 'Reset').click()
  await expect(savedLink(page, /Note/)).toHaveCount(0)
  expect(wallet.requestsFor('eth_sendTransaction')).toEqual([])
  expect(await chain.client.getBlockNumber()).toBe(0n)

  await button(await prepare(app, Note, { writer: 'me', firstText: 'Queued' }), 'Send').click()
  await expectOpened(app, 'Note', addressAt(0))
  const queue = await openQueue(page)
  await press(queue, 'Leave, and queue 1 rehearsed call')
  await expect(app.region('Rehearsal')).toBeHidden()
  await press(queue, /^Send/)
  await expect(queue).toContainText('Every call has gone through.')
  await savedLink(page, /Note/).click()
  await expect(app.form('text()')).toContainText('"Queued"')
  expect(wallet.sent).toHaveLength(1)

  await app.goto('#/51729/deploy')
  await pick(page, button(page, 'Copy a saved contract'), 'Counter')
  const form = page.getByRole('form', { name: 'Deploy' })
  await expect(field(form, 'Save as')).toHaveValue('Counter')
  await field(form, 'Save as').fill('Second counter')
  await button(form, 'Send').click()
  await expectOpened(app, 'Second counter')
  await app.send('add(uint256)', { amount: 4 })
  await expect(app.form('count()').getByRole('status')).toHaveText('4')
  await page.reload()
  await expect(savedLink(page, /^Counter/)).toHaveCount(1)
  await expect(savedLink(page, /Second counter/)).toHaveCount(0)
})

test('a network that cannot deploy says so, in place of the form @extended', async ({ app, page, context }) => {
  const node = await startTronNode(TRON)
  try {
    await routeTronGrid(context, 'api.trongrid.io', node)
    await app.goto(`#/${TRON}/deploy`)
    await expect(page.getByRole('heading', { level: 1 })).toHaveText('Deploying is not available here')
    await expect(page.getByRole('main')).toContainText('cannot deploy on TRON')
    await expect(page.getByRole('main').getByRole('textbox')).toHaveCount(0)
  } finally {
    await node.stop()
  }
})
