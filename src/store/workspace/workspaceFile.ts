import * as v from 'valibot'
import { isObject, type JsonObject } from '@/core/lib/json'
import { FileError, readJson } from '@/core/lib/readFile'
import { quoted } from '@/core/lib/words'
import { FORMAT_VERSION, isKnownFormat } from '../collection'
import { type Section, sections } from './sections'

const FORMAT = 'callboard-workspace'
export const MAX_FILE_BYTES = 200 * 2 ** 20

export interface IncomingItem {
  section: Section<unknown>
  id: string
  item: unknown
  /** `kept` means that a different one is here already, and stays. */
  effect: 'added' | 'merged' | 'kept' | 'same'
}

export interface ImportPlan {
  items: IncomingItem[]
  /** What the file holds that cannot be used, in words. */
  skipped: string[]
}

export function exportWorkspace(): string {
  const collections = sections.map(({ store }) => [
    store.name,
    Object.fromEntries([...store.get()].filter(([, item]) => !store.isTransient(item))),
  ])
  const file = {
    format: FORMAT,
    version: FORMAT_VERSION,
    exportedAt: new Date().toISOString(),
    collections: Object.fromEntries(collections),
  }
  return `${JSON.stringify(file, null, 2)}\n`
}

function readCollections(bytes: Uint8Array): { version: number; collections: JsonObject } {
  const file = readJson(bytes)
  if (!isObject(file) || file.format !== FORMAT) throw new FileError('This is not a Callboard workspace file.')
  if (typeof file.version === 'number' && file.version > FORMAT_VERSION) {
    throw new FileError(
      `This file is of format ${file.version}, from a newer Callboard. This one reads up to format ${FORMAT_VERSION}.`,
    )
  }
  if (!isKnownFormat(file.version) || !isObject(file.collections))
    throw new FileError('This workspace file is damaged: it lacks its version or its content.')
  return { version: file.version, collections: file.collections }
}

const joined = ({ merge }: Section<unknown>, mine: unknown, theirs: unknown): unknown =>
  mine === undefined ? theirs : (merge?.(mine, theirs) ?? mine)

/** Equal items have one fingerprint, whatever the order of their fields. */
const fingerprint = ({ store }: Section<unknown>, item: unknown): string => JSON.stringify(v.parse(store.schema, item))

function examine(section: Section<unknown>, id: string, data: unknown): IncomingItem {
  const parsed = v.parse(section.store.schema, data)
  const item = section.admit?.(parsed) ?? parsed
  if (section.idOf && section.idOf(item) !== id) throw new FileError('it is filed under another id than its own')
  const mine = section.store.get().get(id)
  if (mine === undefined) return { section, id, item, effect: 'added' }
  const isSameAsMine = (other: unknown): boolean => fingerprint(section, other) === fingerprint(section, mine)
  if (!section.merge) return { section, id, item, effect: isSameAsMine(item) ? 'same' : 'kept' }
  return { section, id, item, effect: isSameAsMine(joined(section, mine, item)) ? 'same' : 'merged' }
}

function reasonOf(error: unknown): string {
  return v.isValiError(error)
    ? `its ${v.getDotPath(error.issues[0]) ?? 'content'} is not valid`
    : (error as Error).message
}

/** Works out what importing would do, and changes nothing. Throws `FileError`. */
export function planImport(bytes: Uint8Array): ImportPlan {
  const plan: ImportPlan = { items: [], skipped: [] }
  const { version, collections } = readCollections(bytes)
  for (const [name, items] of Object.entries(collections)) {
    const section = sections.find(({ store }) => store.name === name)
    if (!section || !isObject(items)) {
      plan.skipped.push(`The part ${quoted(name)} is ${section ? 'damaged' : 'unknown to this Callboard'}.`)
      continue
    }
    for (const [id, data] of Object.entries(items)) {
      try {
        plan.items.push(examine(section, id, section.store.migrate(data, version)))
      } catch (error) {
        plan.skipped.push(`The ${section.noun} ${quoted(id)}: ${reasonOf(error)}`)
      }
    }
  }
  return plan
}

/** Resolves to whether everything will survive a reload. */
export async function applyImport({ items }: ImportPlan): Promise<boolean> {
  const changes = items.filter(({ effect }) => effect === 'added' || effect === 'merged')
  const saved = await Promise.all(
    sections.map((section) => {
      const own = changes.filter((change) => change.section === section)
      return section.store.updateMany(new Map(own.map(({ id, item }) => [id, (mine) => joined(section, mine, item)])))
    }),
  )
  return saved.every(Boolean)
}
