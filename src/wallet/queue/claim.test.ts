import 'fake-indexeddb/auto'
import { IDBFactory } from 'fake-indexeddb'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'

const place = { chainId: 1, ephemeral: false }
const [a, b] = ['a', 'b'].map((id) => ({ id, data: '0x', value: '1', attempts: [] }))

/** The modules afresh, on the same database. Tabs here never hear of each other, so only storage can keep them apart. */
async function openTab() {
  vi.resetModules()
  await (await import('@/store/database')).openDatabase()
  const tab = { ...(await import('@/store/queue')), ...(await import('./claim')) }
  return {
    ...tab,
    attempts: () => tab.queuedCalls(place).map(({ attempts }) => attempts.map(({ entryId }) => entryId)),
  }
}

beforeEach(async () => {
  vi.stubGlobal('indexedDB', new IDBFactory())
  vi.stubGlobal(
    'BroadcastChannel',
    class {
      postMessage() {}
    },
  )
  await (await openTab()).changeQueue(place, () => ({ calls: [a, b] }))
})
afterEach(() => vi.restoreAllMocks())

test('of two tabs that claim a call at once, one wins, and a batch that overlaps takes nothing', async () => {
  const [one, two] = [await openTab(), await openTab()]
  const outcomes = await Promise.allSettled([one.claim(place, [a], 'single'), two.claim(place, [a, b], 'batch')])
  expect(outcomes.map(({ status }) => status)).toEqual(['fulfilled', 'rejected'])
  expect(two.attempts()).toEqual([['single'], []])
  expect((await openTab()).attempts()).toEqual([['single'], []])
})

test('a call that another tab has edited is not sent', async () => {
  const [one, two] = [await openTab(), await openTab()]
  await two.changeQueue(place, () => ({ calls: [{ ...a, value: '2' }, b] }))
  await expect(one.claim(place, [a], 'stale')).rejects.toThrow('Another tab has sent or changed this call')
})

test('a claim that cannot be stored is refused', async () => {
  const tab = await openTab()
  vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementation(() => {
    throw new DOMException('Full', 'QuotaExceededError')
  })
  await expect(tab.claim(place, [a], 'lost')).rejects.toThrow('a reload could send it twice')
  expect(tab.attempts()).toEqual([[], []])
})
