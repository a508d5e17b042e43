import { type IDBPDatabase, openDB } from 'idb'
import { reportStorageError, reportStorageProblem } from './storageProblem'

/** One saved thing. Records are written one at a time, so that two tabs cannot overwrite each other's. */
export interface StoredRecord {
  collection: string
  id: string
  version: unknown
  data: unknown
}

/** Records by id, with `undefined` for one that has been removed. */
type Records = readonly (readonly [id: string, record: StoredRecord | undefined])[]
type RecordListener = (changed: Records) => void

const STORE = 'records'
const OPEN_TIMEOUT_MS = 4000

let database: IDBPDatabase | undefined
let otherTabs: BroadcastChannel | undefined
const loaded = new Map<string, Map<string, StoredRecord>>()
const listeners = new Map<string, RecordListener>()

function remember(collection: string, changed: Records): void {
  const listener = listeners.get(collection)
  if (listener) {
    listener(changed)
    return
  }
  const records = loaded.get(collection) ?? new Map<string, StoredRecord>()
  for (const [id, record] of changed) {
    if (record) records.set(id, record)
    else records.delete(id)
  }
  loaded.set(collection, records)
}

async function load(): Promise<void> {
  const opened = await openDB('callboard', 1, {
    upgrade: (created) => void created.createObjectStore(STORE, { keyPath: ['collection', 'id'] }),
    blocking() {
      opened.close()
      database = undefined
      reportStorageProblem('newer')
    },
  })
  otherTabs = new BroadcastChannel('callboard')
  otherTabs.onmessage = async ({ data: [collection, ...ids] }: MessageEvent<[string, ...string[]]>) => {
    const { store } = opened.transaction(STORE)
    remember(collection, await Promise.all(ids.map(async (id) => [id, await store.get([collection, id])] as const)))
  }
  const records: StoredRecord[] = await opened.getAll(STORE)
  for (const record of records) remember(record.collection, [[record.id, record]])
  database = opened
}

/** Loads everything saved. Without usable storage it reports why, and the app goes on in memory. */
export function openDatabase(): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(() => {
      reportStorageProblem('blocked')
      resolve()
    }, OPEN_TIMEOUT_MS)
    load()
      .catch(reportStorageError)
      .finally(() => {
        clearTimeout(timer)
        resolve()
      })
  })
}

export function isStorageOpen(): boolean {
  return database !== undefined
}

/** Hands a collection its records, and from then on every change that another tab makes to them. */
export function claimRecords(collection: string, onChange: RecordListener): StoredRecord[] {
  const records = [...(loaded.get(collection)?.values() ?? [])]
  loaded.delete(collection)
  listeners.set(collection, onChange)
  return records
}

export interface RecordChange {
  /** `undefined` deletes the record. */
  next: StoredRecord | undefined
  /** Written in the same transaction. */
  keepAside?: StoredRecord
}

/**
 * Reads and rewrites records in one transaction, leaving those for which `change` gives nothing. Resolves to the ids
 * whose change is safely stored.
 */
export async function changeRecords(
  collection: string,
  ids: readonly string[],
  change: (stored: StoredRecord | undefined, id: string) => RecordChange | undefined,
): Promise<string[]> {
  if (!database) return []
  try {
    const { store, done } = database.transaction(STORE, 'readwrite')
    const write = async (id: string): Promise<string[]> => {
      const result = change(await store.get([collection, id]), id)
      if (!result) return []
      if (result.keepAside) await store.put(result.keepAside)
      await (result.next ? store.put(result.next) : store.delete([collection, id]))
      return [id]
    }
    const [results] = await Promise.all([Promise.all(ids.map(write)), done])
    const written = results.flat()
    if (written.length > 0) otherTabs?.postMessage([collection, ...written])
    return written
  } catch (error) {
    reportStorageError(error)
    return []
  }
}
