import { alice, contracts } from '../support/chain'
import { button, field, pick } from '../support/controls'
import { expect, test } from '../support/fixtures'

const { Stored, FeeLogic, PlainProxy } = contracts('tests/contracts/Stored.sol')
const row = (scope, path) => scope.getByRole('listitem', { name: path, exact: true })
const unfold = (scope, path) => row(scope, path).getByRole('button').first().click()

async function openWithArtifact(app, address, artifact) {
  await app.goto()
  await app.page.getByRole('combobox', { name: 'Network' }).last().selectOption('31337')
  await field(app.page, 'Contract address').fill(address)
  await field(app.page, 'ABI').fill(JSON.stringify(artifact))
  await button(app.page, 'Open').click()
  return app.fill('Storage')
}

test('storage is read by name, key, index, slot and namespace @extended', async ({ app, page, chain, rpcProxy }) => {
  const stored = await chain.deploy(Stored)
  const storage = await openWithArtifact(app, stored.address, Stored)
  await expect(row(storage, 'negative')).toContainText(/int24 slot 0, byte 1\s*-5/)
  await expect(row(storage, 'owner')).toContainText(alice)
  await expect(row(storage, 'long')).toContainText('may split an é or a 🚀 between two of them."')
  await stored.write('touch')
  await expect(row(storage, 'small')).toContainText('201')

  await unfold(storage, 'byName')
  await field(row(storage, 'byName'), 'Key').fill('zoë')
  await expect(row(storage, 'byName["zoë"].balance')).toContainText('500')
  await unfold(storage, 'deltas')
  await expect(row(storage, 'deltas[4]')).toContainText('-5')
  await app.expectAccessible()
  await field(row(storage, 'deltas'), 'Index').fill('7')
  await expect(row(storage, 'deltas[7]')).toContainText('Past the end of the array')
  await storage.getByRole('searchbox').fill('BALANCES')
  await expect(storage.getByRole('listitem')).toHaveCount(1)

  await storage.getByRole('radio', { name: 'By slot' }).check()
  const { slot } = Stored.storageLayout.storage.find(({ label }) => label === 'balances')
  await app.fill('Storage', { Slot: slot, Type: 'mapping(address => uint256)', Key: alice })
  await expect(row(storage, `value[${alice}]`)).toContainText('1000000000000000000001')
  await app.fill('Storage', { Slot: 'erc7201:example.main', Type: 'struct Main { uint128 x; uint128 y; }' })
  await expect(row(storage, 'y')).toContainText(/byte 16\s*22/)
  await field(storage, 'Type').fill('IERC20')
  await expect(storage.getByRole('alert')).toContainText('“IERC20” is not known')
  await pick(page, button(storage, 'Examples'), 'An ERC-7201 namespace')
  await expect(row(storage, 'initialized')).toContainText(/ 7 $/)

  await app.fill('Storage', { Slot: '0', Type: 'uint8' })
  await button(page, 'Change').click()
  await field(page, 'Block').fill('1')
  await expect(row(storage, 'value')).toContainText('200')

  rpcProxy.faults.allow = (method) => method !== 'eth_getStorageAt'
  await field(storage, 'Type').fill('uint8 first;')
  await field(storage, 'Slot').fill('1')
  await expect(row(storage, 'first')).toContainText('Not read.')
  rpcProxy.clearFaults()
  await button(storage, 'Retry').click()
  await expect(row(storage, 'first')).toContainText(/slot 1\s*0 $/)
})

test('a variable that reads zero through a proxy is found in the other storage', async ({ app, chain }) => {
  const logic = await chain.deploy(FeeLogic)
  const proxy = await chain.deploy(PlainProxy, [logic.address])
  await chain.at(proxy.address, logic.abi).write('poke')
  const storage = await openWithArtifact(app, proxy.address, FeeLogic)
  await expect(app.form('fee()').getByRole('status')).toHaveText('0')

  await button(storage, 'Compare with the implementation').click()
  await expect(field(storage, 'Compare with')).toHaveValue(logic.address)
  await expect(row(storage, 'fee')).toContainText(/differs Here 0 At \S+ 30 $/)
  await expect(row(storage, 'calls')).toContainText(/differs Here 1 At \S+ 0 $/)
  await app.expectAccessible()

  await storage.getByRole('radio', { name: 'By slot' }).check()
  await button(storage, 'Show the next 8 slots').click()
  await expect(row(storage, 'slot 0').locator(`a[title="${logic.address}"]`)).toHaveCount(2)
  await expect(row(storage, 'slot 1')).toContainText(/All zeros.*as a number: 30/)
  await expect(storage.getByText('differs')).toHaveCount(3)
})
