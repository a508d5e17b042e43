import { type BlockRange, clip, type RangeSet, subtract, union } from './blockRanges'
import { type ChainLog, logsIn, mergeLogs } from './chainLog'
import type { Checkpoint } from './checkpoints'
import type { ScannedLogs } from './scannedLogs'

/** Some blocks, and every matching log in them. */
export interface ScanPage {
  ranges: RangeSet
  logs: readonly ChainLog[]
}

/** What is known of the chain that the pages came from. */
export interface ScanMeta {
  checkpoints: readonly Checkpoint[]
  creation?: number
}

export interface StoredScan extends ScanMeta {
  /** Changes with every write, so that a tab notices when another has written. */
  revision: string
  pages: readonly ScanPage[]
}

export interface PageWrite extends ScanMeta {
  /** The revision to add to. Without it the page replaces whatever is stored. */
  after?: string
  page: ScanPage
  bytes: number
}

/** Storage for scans. It never rejects: a cache that fails is an empty one. */
export interface ScanStore {
  load(key: string): Promise<StoredScan | undefined>
  /** Gives the new revision, or `undefined` when nothing was written. */
  write(key: string, write: PageWrite): Promise<string | undefined>
  remove(key: string): Promise<void>
}

/** Logs per stored page: few enough to copy into or out of storage without freezing the page. */
const PAGE_LOGS = 1000
const MAX_PAGES = 300
const QUIET_SAVE_MS = 30_000
const MAX_SCAN_BYTES = 24_000_000

const bytesOf = (logs: readonly ChainLog[]): number =>
  logs.reduce((sum, { topics, data }) => sum + 240 + 70 * topics.length + data.length, 100)

function newestPage(logs: readonly ChainLog[], { from, to }: BlockRange): ScanPage {
  const range = { from: logsIn(logs, { from, to })[PAGE_LOGS]?.blockNumber ?? from, to }
  return { ranges: [range], logs: logsIn(logs, range) }
}

/** Keeps one scan's settled blocks in a store, writing only what is new. */
export class ScanCache {
  readonly #store: ScanStore
  readonly #key: string
  #stored?: { revision: string; ranges: RangeSet; bytes: number; pages: number; creation?: number }
  #queue: Promise<void> = Promise.resolve()
  #generation = 0
  #savedAt = 0

  constructor(store: ScanStore, key: string) {
    this.#store = store
    this.#key = key
  }

  async load(): Promise<(ScanPage & ScanMeta) | undefined> {
    const scan = await this.#store.load(this.#key)
    if (!scan) return undefined
    const { revision, pages, checkpoints, creation } = scan
    const ranges = union(pages.flatMap((page) => page.ranges))
    const logs = mergeLogs(
      [],
      pages.flatMap((page) => page.logs),
    )
    const bytes = bytesOf(logs)
    // A scan near the size limit is rewritten from the newest block down, or new blocks would never fit.
    if (bytes < MAX_SCAN_BYTES * 0.9) this.#stored = { revision, ranges, bytes, pages: pages.length, creation }
    return { ranges, logs, checkpoints, creation }
  }

  /** After a reorg: cancels writes under way, and makes the next save replace what is stored. */
  dropAbove(block: number): void {
    this.#generation++
    this.#stored = undefined
    if (block < 0) this.#queue = this.#queue.then(() => this.#store.remove(this.#key))
  }

  save(scanned: ScannedLogs, meta: ScanMeta): Promise<void> {
    const { checkpoints, creation } = meta
    const unchecked = scanned.reorgChecks
      .filter((check) => !checkpoints.some(({ hash }) => hash === check.hash))
      .map(({ answerFrom, number }) => ({ from: answerFrom, to: number }))
    const ranges = clip(subtract(scanned.settled, unchecked), { to: checkpoints.at(-1)?.number ?? -1 })
    // A quiet contract would otherwise add an empty page at every poll.
    const unsaved = subtract(ranges, this.#stored?.ranges ?? [])
    const savedTop = this.#stored?.ranges.at(-1)?.to ?? Number.POSITIVE_INFINITY
    const isQuiet = unsaved.every((range) => range.from > savedTop && logsIn(scanned.logs, range).length === 0)
    if (isQuiet && creation === this.#stored?.creation && Date.now() - this.#savedAt < QUIET_SAVE_MS) return this.#queue
    this.#savedAt = Date.now()
    const content = { ranges, logs: scanned.logs }
    const generation = this.#generation
    this.#queue = this.#queue.then(() => this.#write(content, meta, generation))
    return this.#queue
  }

  async #write({ ranges, logs }: ScanPage, meta: ScanMeta, generation: number): Promise<void> {
    if ((this.#stored?.pages ?? 0) > MAX_PAGES) this.#stored = undefined
    while (generation === this.#generation) {
      const { revision: after, ranges: saved = [], bytes: used = 0, pages = 0 } = this.#stored ?? {}
      const unsaved = subtract(ranges, saved).at(-1)
      if (used >= MAX_SCAN_BYTES || (!unsaved && meta.creation === this.#stored?.creation)) return
      const page = unsaved ? newestPage(logs, unsaved) : { ranges: [], logs: [] }
      const bytes = bytesOf(page.logs)
      const revision = await this.#store.write(this.#key, { after, page, bytes, ...meta })
      if (generation !== this.#generation) return
      this.#stored = revision
        ? {
            revision,
            ranges: union(saved, page.ranges),
            bytes: used + bytes,
            pages: pages + 1,
            creation: meta.creation,
          }
        : undefined
      if (!revision) return
    }
  }
}
