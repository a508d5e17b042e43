import { expect } from '@playwright/test'
import { alice, bob } from './chain'
import { press } from './controls'
import { chooseFile } from './files'

export const savedList = (page) => page.getByRole('navigation', { name: 'Workspace' })

/** Renames the contract that is open. */
export async function rename(page, name, group = '') {
  await press(page, 'Contract options')
  await page.getByRole('menuitem', { name: 'Rename or group' }).click()
  await page.getByLabel('Name', { exact: true }).fill(name)
  await page.getByLabel('Group', { exact: true }).fill(group)
  await press(page, 'Save')
}

/** Labels an address on the Workspace screen, and stays there. */
export async function label(app, address, text) {
  await app.goto('#/workspace')
  const form = app.form('Label an address')
  await form.getByLabel('Address', { exact: true }).fill(address)
  await form.getByLabel('Label', { exact: true }).fill(text)
  await press(form, 'Save')
  await expect(app.page.getByRole('button', { name: `Remove the label ${text}` })).toBeVisible()
}

/** Writes records into the page's database behind the app's back, and gives all that it then holds. */
export function storedRecords(page, toWrite = []) {
  return page.evaluate(async (records) => {
    const result = (request) =>
      new Promise((resolve) => request.addEventListener('success', () => resolve(request.result)))
    const database = await result(indexedDB.open('callboard'))
    const store = database.transaction('records', 'readwrite').objectStore('records')
    for (const record of records) store.put(record)
    const all = await result(store.getAll())
    database.close()
    return all
  }, toWrite)
}

export async function exportWorkspace(app) {
  await app.goto('#/workspace')
  const [download] = await Promise.all([app.page.waitForEvent('download'), press(app.page, 'Export workspace')])
  return download.path()
}

export const savedLink = (page, name?) => savedList(page).getByRole('link', { name })

/** Chooses a workspace file that holds these collections, and gives the button that merges it. */
export async function chooseWorkspace(app, collections) {
  await app.goto('#/workspace')
  const text = JSON.stringify({ format: 'callboard-workspace', version: 2, collections })
  await chooseFile(app.page.getByLabel('Import workspace'), 'workspace.json', text)
  return app.page.getByRole('button', { name: 'Merge' })
}

/** Mines payments, and stores them as just confirmed. The page finds them at its next load. */
export async function storeRecentPayments(app, chain, count) {
  const { instanceId } = await chain.client.request({ method: 'hardhat_metadata' })
  const start = await chain.client.getBlock()
  const records = []
  for (let index = 1; index <= count; index++) {
    const hash = await chain.client.sendTransaction({ account: alice, to: bob, value: BigInt(index) })
    const { blockNumber, blockHash } = await chain.client.waitForTransactionReceipt({ hash, pollingInterval: 10 })
    const mined = { hash, blockNumber: String(blockNumber), blockHash, gasUsed: '21000', logs: [], logCount: 0 }
    const data = {
      ...{ id: hash, kind: 'call', networkKey: '31337', ephemeral: false, chainId: 31337, title: 'Payment' },
      ...{ from: alice, to: bob, data: '0x', value: String(index), hash, state: 'confirmed', createdAt: Date.now() },
      ...{ startBlock: String(start.number), startBlockHash: start.hash, chainInstance: instanceId },
      mined: { ...mined, seenAt: Date.now(), isWatched: true },
    }
    records.push({ collection: 'activity', id: hash, version: 2, data })
  }
  await app.goto('#/workspace')
  await app.page.getByRole('heading', { name: 'Backup' }).waitFor()
  await storedRecords(app.page, records)
}
