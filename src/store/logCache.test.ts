import 'fake-indexeddb/auto'
import { openDB } from 'idb'
import { expect, test, vi } from 'vitest'
import { createLogCache } from './logCache'

const page = (block) => ({
  ranges: [{ from: block, to: block }],
  logs: [{ blockNumber: block, topics: [], data: '0x' }],
})
const write = (block, more = {}) => ({
  page: page(block),
  bytes: 100,
  checkpoints: [{ number: block, hash: '0x1' }],
  ...more,
})

test('adds pages only to the revision that the writer knows', async () => {
  const cache = createLogCache('revisions')
  const first = await cache.write('a', write(1))
  await cache.write('a', write(2, { after: first }))
  expect(await cache.write('a', write(3, { after: first }))).toBeUndefined()
  expect((await cache.load('a')).pages).toEqual([page(1), page(2)])
  await cache.write('a', write(4))
  expect((await cache.load('a')).pages).toEqual([page(4)])
})

test.each([
  { bytes: 250, scans: 10 },
  { bytes: 1000, scans: 2 },
])('past %o, the scan that was used longest ago goes', async (limits) => {
  let now = 0
  const clock = vi.spyOn(Date, 'now').mockImplementation(() => ++now)
  const name = JSON.stringify(limits)
  const cache = createLogCache(name, limits)
  await cache.write('a', write(1))
  await cache.write('b', write(1))
  await cache.load('a')
  await cache.write('c', write(1))
  clock.mockRestore()
  expect(await (await openDB(name)).getAllKeys('pages')).toEqual([
    ['a', 0],
    ['c', 0],
  ])
})

test('a damaged page, or a newer database, is a miss', async () => {
  const cache = createLogCache('damaged')
  await cache.write('a', write(1))
  await (await openDB('damaged')).put('pages', { ranges: [], logs: [null] }, ['a', 0])
  expect(await cache.load('a')).toBeUndefined()

  await openDB('newer', 2)
  const old = createLogCache('newer')
  expect([await old.write('a', write(1)), await old.load('a')]).toEqual([undefined, undefined])
})
