import { type DBSchema, type IDBPDatabase, type IDBPTransaction, openDB } from 'idb'
import type { PageWrite, ScanPage, ScanStore, StoredScan } from '@/core/chain/logs/scanCache'

interface ScanRecord extends Omit<StoredScan, 'pages'> {
  key: string
  pageCount: number
  bytes: number
  usedAt: number
}

interface Schema extends DBSchema {
  scans: { key: string; value: ScanRecord }
  pages: { key: [string, number]; value: ScanPage }
}

type Writing = IDBPTransaction<Schema, ['scans', 'pages'], 'readwrite'>

export interface LogCacheLimits {
  bytes: number
  scans: number
}

const LIMITS: LogCacheLimits = { bytes: 64_000_000, scans: 100 }
/** Storage that does not open must not hold up the scan. */
const OPEN_TIMEOUT_MS = 1500

const pagesOf = (key: string): IDBKeyRange => IDBKeyRange.bound([key, 0], [key, Number.POSITIVE_INFINITY])

async function removeScan(transaction: Writing, key: string): Promise<void> {
  await Promise.all([
    transaction.objectStore('scans').delete(key),
    transaction.objectStore('pages').delete(pagesOf(key)),
  ])
}

async function evict(transaction: Writing, limits: LogCacheLimits): Promise<void> {
  const scans = (await transaction.objectStore('scans').getAll()).sort((a, b) => b.usedAt - a.usedAt)
  let bytes = 0
  for (const [index, scan] of scans.entries()) {
    bytes += scan.bytes
    if (bytes > limits.bytes || index >= limits.scans) await removeScan(transaction, scan.key)
  }
}

async function readScan(transaction: Writing, key: string): Promise<StoredScan | undefined> {
  const scan = await transaction.objectStore('scans').get(key)
  if (!scan?.checkpoints.every(({ number }) => Number.isInteger(number))) return undefined
  const pages: ScanPage[] = []
  // One page per request, so that no single task has to unpack them all.
  for (let index = 0; index < scan.pageCount; index++) {
    const page = await transaction.objectStore('pages').get([key, index])
    if (!page || !isIntact(page)) return undefined
    pages.push(page)
  }
  await transaction.objectStore('scans').put({ ...scan, usedAt: Date.now() })
  return { revision: scan.revision, checkpoints: scan.checkpoints, creation: scan.creation, pages }
}

const isIntact = ({ ranges, logs }: ScanPage): boolean =>
  ranges.every(({ from, to }) => from <= to) &&
  logs.every((log) => Number.isInteger(log.blockNumber) && Array.isArray(log.topics) && typeof log.data === 'string')

async function writePage(transaction: Writing, key: string, write: PageWrite): Promise<string | undefined> {
  const before = write.after === undefined ? undefined : await transaction.objectStore('scans').get(key)
  if (before?.revision !== write.after) return undefined
  if (!before) await removeScan(transaction, key)
  const { pageCount = 0, bytes = 0 } = before ?? {}
  const revision = crypto.getRandomValues(new Uint32Array(2)).join('-')
  await transaction.objectStore('pages').put(write.page, [key, pageCount])
  await transaction.objectStore('scans').put({
    key,
    revision,
    checkpoints: write.checkpoints,
    creation: write.creation,
    pageCount: pageCount + 1,
    bytes: bytes + write.bytes,
    usedAt: Date.now(),
  })
  return revision
}

/** Scanned logs, in a database of their own: all of it can be fetched again, so any failure is just a miss. */
export function createLogCache(name = 'callboard-logs', limits = LIMITS): ScanStore {
  let opening: Promise<IDBPDatabase<Schema>> | undefined

  function open(): Promise<IDBPDatabase<Schema> | undefined> {
    opening ??= openDB<Schema>(name, 1, {
      upgrade(created) {
        created.createObjectStore('scans', { keyPath: 'key' })
        created.createObjectStore('pages')
      },
      blocking: () => void opening?.then((database) => database.close()),
    })
    return Promise.race([opening, new Promise<undefined>((resolve) => setTimeout(resolve, OPEN_TIMEOUT_MS))])
  }

  async function transact<Result>(work: (transaction: Writing) => Promise<Result>): Promise<Result | undefined> {
    try {
      const transaction = (await open())?.transaction(['scans', 'pages'], 'readwrite')
      return transaction && (await Promise.all([work(transaction), transaction.done]))[0]
    } catch {
      return undefined
    }
  }

  return {
    load: (key) => transact((transaction) => readScan(transaction, key)),
    write: (key, write) =>
      transact(async (transaction) => {
        const revision = await writePage(transaction, key, write)
        await evict(transaction, limits)
        return revision
      }),
    remove: (key) => transact((transaction) => removeScan(transaction, key)),
  }
}
