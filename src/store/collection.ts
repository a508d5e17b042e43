import * as v from 'valibot'
import { changeRecords, claimRecords, type StoredRecord } from './database'
import { type Observable, observable, type Writable } from './observable'
import { reportStorageProblem } from './storageProblem'

/** The version of every record and of the workspace file. Raising it needs a migration and a fixture. */
export const FORMAT_VERSION = 2

/** A version's migration turns an item into one of the next version. Without one, the item is the same in both. */
type Migrations = Readonly<Record<number, (data: unknown) => unknown>>

export const isKnownFormat = (version: unknown): version is number =>
  Number.isInteger(version) && Number(version) >= 1 && Number(version) <= FORMAT_VERSION

type Change<Item> = (current: Item | undefined) => Item | undefined

export interface Collection<Item> extends Observable<ReadonlyMap<string, Item>> {
  name: string
  schema: v.GenericSchema<unknown, Item>
  /** Brings an item of an earlier format up to date, for `schema` to read. */
  migrate(data: unknown, version: number): unknown
  /**
   * Shows at once. `change` then runs again on what is really stored, inside the write's transaction, so it must be
   * pure; returning `undefined` removes the item. Resolves to whether the change will survive a reload.
   */
  update(id: string, change: Change<Item>): Promise<boolean>
  /** Does `update` for each id, in one transaction, and tells the subscribers once. */
  updateMany(changes: ReadonlyMap<string, Change<Item>>): Promise<boolean>
  put(id: string, item: Item): Promise<boolean>
  remove(id: string): Promise<boolean>
  /** Whether an item lives only as long as the page. */
  isTransient(item: Item): boolean
}

const isNewer = (record: StoredRecord): boolean => typeof record.version === 'number' && record.version > FORMAT_VERSION

const isSame = (a: unknown, b: unknown): boolean => a === b || JSON.stringify(a) === JSON.stringify(b)

/** Saved items of one kind: read from memory, written through to IndexedDB, and kept in step between tabs. */
export function collection<Item>(
  name: string,
  schema: v.GenericSchema<unknown, Item>,
  isTransient: (item: Item) => boolean = () => false,
  migrations: Migrations = {},
): Collection<Item> {
  let state: Writable<ReadonlyMap<string, Item>> | undefined
  const writesUnderWay = new Map<string, number>()
  /** Items whose last write failed: for these, memory is ahead of storage. */
  const unsaved = new Set<string>()

  function migrate(data: unknown, version: number): unknown {
    return version < FORMAT_VERSION ? migrate(migrations[version]?.(data) ?? data, version + 1) : data
  }

  function read(record: StoredRecord | undefined): Item | undefined {
    if (!record) return undefined
    const result = isKnownFormat(record.version) ? v.safeParse(schema, migrate(record.data, record.version)) : undefined
    if (result?.success) return result.output
    reportStorageProblem(isNewer(record) ? 'newer' : 'damaged')
    return undefined
  }

  function items(): Writable<ReadonlyMap<string, Item>> {
    if (state) return state
    const initial = new Map<string, Item>()
    const records = claimRecords(name, (byOtherTab) =>
      show(byOtherTab.filter(([id]) => !writesUnderWay.get(id)).map(([id, record]) => [id, read(record)])),
    )
    for (const record of records) {
      const item = read(record)
      if (item !== undefined) initial.set(record.id, item)
    }
    state = observable<ReadonlyMap<string, Item>>(initial)
    return state
  }

  function show(changed: readonly (readonly [string, Item | undefined])[]): void {
    if (changed.length === 0) return
    const next = new Map(items().get())
    for (const [id, item] of changed) {
      if (item === undefined) next.delete(id)
      else next.set(id, item)
    }
    items().set(next)
  }

  async function updateMany(changes: ReadonlyMap<string, Change<Item>>): Promise<boolean> {
    const before = items().get()
    const shown = new Map([...changes].map(([id, change]) => [id, change(before.get(id))]))
    show([...shown])
    const ids = [...changes.keys()].filter((id) => {
      const item = shown.get(id) ?? before.get(id)
      return item === undefined || !isTransient(item)
    })
    if (ids.length === 0) return changes.size === 0

    const written = new Map(shown)
    for (const id of ids) writesUnderWay.set(id, (writesUnderWay.get(id) ?? 0) + 1)
    const saved = await changeRecords(name, ids, (record, id) => {
      const stored = read(record)
      if (record && isNewer(record)) return undefined
      if (!unsaved.has(id)) written.set(id, changes.get(id)?.(stored))
      const data = written.get(id)
      const damaged = record && stored === undefined
      return {
        next: data === undefined ? undefined : { collection: name, id, version: FORMAT_VERSION, data },
        keepAside: damaged ? { ...record, collection: `damaged:${name}`, id: `${id}@${Date.now()}` } : undefined,
      }
    })
    for (const id of ids) {
      writesUnderWay.set(id, (writesUnderWay.get(id) ?? 1) - 1)
      unsaved.add(id)
    }
    for (const id of saved) unsaved.delete(id)
    const differing = saved.filter((id) => !writesUnderWay.get(id) && !isSame(written.get(id), shown.get(id)))
    show(differing.map((id) => [id, written.get(id)]))
    return saved.length === changes.size
  }

  const update = (id: string, change: Change<Item>): Promise<boolean> => updateMany(new Map([[id, change]]))

  return {
    name,
    schema,
    migrate,
    isTransient,
    get: () => items().get(),
    subscribe: (listener) => items().subscribe(listener),
    update,
    updateMany,
    put: (id, item) => update(id, () => item),
    remove: (id) => update(id, () => undefined),
  }
}
