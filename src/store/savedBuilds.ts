import { type DBSchema, type IDBPDatabase, openDB } from 'idb'
import { keccak256, stringToBytes } from 'viem'
import type { Build } from '@/core/source/build'
import { observable } from './observable'
import { reportStorageError } from './storageProblem'

interface SavedBuild {
  id: string
  savedAt: number
  characters: number
  build: Build
}

interface Schema extends DBSchema {
  builds: { key: string; value: SavedBuild }
}

const LIMITS = { builds: 20, characters: 64_000_000 }
/** Storage that does not open must not hold up the search for source. */
const OPEN_TIMEOUT_MS = 1500

/** Those of this visit, which serve even where nothing can be stored. */
const added = new Map<string, SavedBuild>()
let opening: Promise<IDBPDatabase<Schema>> | undefined

/** Counts the builds added, so that a search that found nothing is made again. */
export const buildsAdded = observable(0)

/** Builds have a database of their own, since the main one is read whole at the start. */
async function open(): Promise<IDBPDatabase<Schema> | undefined> {
  opening ??= openDB<Schema>('callboard-builds', 1, {
    upgrade: (created) => void created.createObjectStore('builds', { keyPath: 'id' }),
    blocking: () => void opening?.then((database) => database.close()),
  })
  return Promise.race([opening, new Promise<undefined>((resolve) => setTimeout(resolve, OPEN_TIMEOUT_MS))])
}

async function all(): Promise<SavedBuild[]> {
  const stored = await open()
    .then((database) => database?.getAll('builds'))
    .catch(() => undefined)
  const byId = new Map([...(stored ?? []).map((each) => [each.id, each] as const), ...added])
  return [...byId.values()].sort((a, b) => b.savedAt - a.savedAt)
}

/** The builds that were dropped in the ABI box, the newest first. */
export async function savedBuilds(): Promise<Build[]> {
  return (await all()).map(({ build }) => build)
}

function toSaved(build: Build): SavedBuild {
  const codes = build.contracts.map(({ creation, runtime }) => creation?.code ?? runtime?.code ?? '')
  const texts = [...codes, ...codes, ...build.files.map(({ content }) => content)]
  // Code ends in a hash of its source and settings, unless that is switched off.
  const id = keccak256(stringToBytes(`${codes.map((code) => code.slice(-200))} ${texts.map(({ length }) => length)}`))
  return { id, savedAt: Date.now(), characters: texts.reduce((sum, { length }) => sum + length, 0), build }
}

/** Past the limits, the oldest builds go. */
export async function saveBuilds(builds: readonly Build[]): Promise<void> {
  const saved = builds.map(toSaved)
  for (const each of saved) added.set(each.id, each)
  buildsAdded.set(buildsAdded.get() + 1)
  try {
    const database = await open()
    for (const each of saved) await database?.put('builds', each)
    let characters = 0
    for (const [index, { id, ...build }] of (await all()).entries()) {
      characters += build.characters
      if (index > 0 && (index >= LIMITS.builds || characters > LIMITS.characters)) await database?.delete('builds', id)
    }
  } catch (error) {
    reportStorageError(error)
  }
}
