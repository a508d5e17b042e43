import { type IDBPDatabase, openDB } from 'idb'
import { reportStorageError, reportStorageProblem } from './storageProblem'

/** One saved thing. Records are written one at a time, so that two tabs cannot overwrite each other's. */
export interface StoredRecord {
  collection: string
  id: string
  version: unknown
  data: unknown
}

type RecordListener = (id: string, record: StoredRecord | undefined) => void

const STORE = 'records'
const OPEN_TIMEOUT_MS = 4000

let database: IDBPDatabase | undefined
let otherTabs: BroadcastChannel | undefined
const loaded = new Map<string, Map<string, StoredRecord>>()
const listeners = new Map<string, RecordListener>()

function remember(collection: string, id: string, record: StoredRecord | undefined): void {
  const listener = listeners.get(collection)
  if (listener) {
    listener(id, record)
    return
  }
  const records = loaded.get(collection) ?? new Map<string, StoredRecord>()
  if (record) records.set(id, record)
  else records.delete(id)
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
  otherTabs.onmessage = async ({ data: [collection, id] }: MessageEvent<[string, string]>) =>
    remember(collection, id, await opened.get(STORE, [collection, id]))
  const records: StoredRecord[] = await opened.getAll(STORE)
  for (const record of records) remember(record.collection, record.id, record)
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

/** Reads and rewrites one record in one transaction. Resolves to whether the change is safely stored. */
export async function changeRecord(
  collection: string,
  id: string,
  change: (stored: StoredRecord | undefined) => RecordChange | undefined,
): Promise<boolean> {
  if (!database) return false
  try {
    const { store, done } = database.transaction(STORE, 'readwrite')
    const write = async (): Promise<boolean> => {
      const result = change(await store.get([collection, id]))
      if (!result) return false
      if (result.keepAside) await store.put(result.keepAside)
      await (result.next ? store.put(result.next) : store.delete([collection, id]))
      return true
    }
    const [written] = await Promise.all([write(), done])
    if (written) otherTabs?.postMessage([collection, id])
    return written
  } catch (error) {
    reportStorageError(error)
    return false
  }
}
