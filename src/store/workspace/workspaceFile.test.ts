import 'fake-indexeddb/auto'
import { readFileSync } from 'node:fs'
import { any } from 'valibot'
import { beforeAll, expect, test, vi } from 'vitest'
import { openDatabase } from '../database'
import { labels } from '../labels'
import { setting } from '../settings'
import { applyImport, exportWorkspace, planImport } from './workspaceFile'

const fixture = readFileSync('tests/fixtures/workspace-v1.json', 'utf8')
const file = (changes) => Buffer.from(JSON.stringify({ ...JSON.parse(fixture), ...changes }))

beforeAll(openDatabase)

test('a file of format 1 comes back whole, and importing it again changes nothing', async () => {
  const plan = planImport(Buffer.from(fixture))
  expect(plan.skipped).toEqual([])
  expect(await applyImport(plan)).toBe(true)
  expect(JSON.parse(exportWorkspace()).collections).toMatchObject(JSON.parse(fixture).collections)

  for (const bytes of [Buffer.from(`\ufeff${fixture}`), Buffer.from(`\ufeff${fixture}`, 'utf16le')]) {
    expect(new Set(planImport(bytes).items.map(({ effect }) => effect))).toEqual(new Set(['same']))
  }
})

const [sent] = Object.values(JSON.parse(fixture).collections.activity)
const migrated = (changes) =>
  planImport(file({ collections: { activity: { old: { ...sent, id: 'old', mined: undefined, ...changes } } } }))
    .items[0].item

test('a batch of format 1 keeps its calls, and loses the empty call that stood for them', () => {
  const batch = { id: '0x01', calls: [{ to: sent.to, data: sent.data, value: '7', title: sent.title }] }
  const entry = migrated({ to: sent.from, data: '0x', batch, state: 'pending' })
  expect(entry).toMatchObject({ kind: 'batch', batch, state: 'pending' })
  expect(Object.keys(entry)).not.toContain('data')
})

test.each([
  ['reverted', 'The batch reverted, so none of its calls took effect.', 'unverified'],
  ['notSent', 'The wallet says that the batch was not mined, and will not be.', 'notFound'],
  ['notSent', 'The wallet reported a problem. Request expired. Please try again.', 'notFound'],
  ['notSent', 'The wallet reported a problem. The sender cannot pay for this: insufficient funds', 'notSent'],
  ['notSent', 'The wallet is locked or no longer connected. Connect it again.', 'notSent'],
  ['rejected', undefined, 'rejected'],
])('an outcome of format 1 stands only if it was proven: %s, %s', (state, detail, expected) => {
  expect(migrated({ state, detail }).state).toBe(expected)
})

test('settings, which hold keys, stay out of an export', () => {
  setting('someKey', any()).set('SECRET')
  expect(exportWorkspace()).not.toContain('SECRET')
})

test.each([
  [Buffer.from(''), 'cannot be read as JSON'],
  [Buffer.from(fixture.replace('’', 'é'), 'latin1'), 'not UTF-8 or UTF-16'],
  [Buffer.from('[]'), 'not a Callboard workspace file'],
  [file({ version: 3 }), 'format 3, from a newer Callboard'],
  [file({ collections: undefined }), 'damaged'],
])('bad file %# is refused with its cause', (bytes, cause) => {
  expect(() => planImport(bytes)).toThrow(cause)
})

test('one bad item is skipped with its reason, and the rest are kept', () => {
  const network = Object.values(JSON.parse(fixture).collections.networks)[0]
  const collections = {
    labels: { '0x01': 'Fine', '0x02': 7 },
    networks: { 1: network, [network.chainId]: { ...network, explorerUrl: 'javascript:alert(1)' } },
    novelties: {},
  }
  const { items, skipped } = planImport(file({ collections }))
  expect(items.map(({ item }) => item)).toEqual(['Fine'])
  expect(skipped).toEqual([
    'The label “0x02”: its content is not valid',
    'The network “1”: it is filed under another id than its own',
    `The network “${network.chainId}”: its explorerUrl is not valid`,
    'The part “novelties” is unknown to this Callboard.',
  ])
})

test('an ABI that would be past the limit once merged is skipped, so the saved one stays readable', async () => {
  const [id, contract] = Object.entries(JSON.parse(fixture).collections.contracts)[0]
  const withErrors = (prefix) => {
    const abi = JSON.stringify(Array.from({ length: 5001 }, (_, at) => ({ type: 'error', name: prefix + at })))
    return file({ collections: { contracts: { [id]: { ...contract, abi } } } })
  }
  await applyImport(planImport(withErrors('A')))
  expect(planImport(withErrors('B'))).toEqual({ items: [], skipped: [expect.stringContaining('the limit is 10,000')] })
})

test('however many items a file has, each kind is shown, written and announced to other tabs once', async () => {
  const many = Array.from({ length: 300 }, (_, index) => [`0x${String(index).padStart(40, '0')}`, `Payee ${index}`])
  const shown = vi.fn()
  const stop = labels.subscribe(shown)
  const transactions = vi.spyOn(IDBDatabase.prototype, 'transaction')
  const messages = vi.spyOn(BroadcastChannel.prototype, 'postMessage')
  expect(await applyImport(planImport(file({ collections: { labels: Object.fromEntries(many) } })))).toBe(true)
  expect([shown, transactions, messages].map(({ mock }) => mock.calls.length)).toEqual([1, 1, 1])
  stop()
  vi.restoreAllMocks()

  vi.resetModules()
  await (await import('../database')).openDatabase()
  const otherTab = (await import('../labels')).labels
  expect([...otherTab.get()]).toEqual(expect.arrayContaining(many))

  const shownThere = vi.fn()
  otherTab.subscribe(shownThere)
  const renamed = Object.fromEntries(many.map(([address]) => [address, 'Paid']))
  await applyImport(planImport(file({ collections: { labels: renamed } })))
  await vi.waitFor(() => expect(otherTab.get().get(many[299][0])).toBe('Payee 299 / Paid'), 10_000)
  expect(shownThere).toHaveBeenCalledOnce()
})
