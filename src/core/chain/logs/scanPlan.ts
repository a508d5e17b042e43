import { type BlockRange, blockCount, clip, type RangeSet, subtract, union } from './blockRanges'
import { countAbove } from './chainLog'
import type { ScannedLogs } from './scannedLogs'

/** With no start block, history is scanned a stretch at a time, which ends at this many events or requests. */
const EVENTS_PER_STRETCH = 1000
const REQUESTS_PER_STRETCH = 50
/** Beyond this a tab's memory, and the height that a browser can scroll, run out. */
export const MAX_LOGS = 200_000

/** Decides which blocks are wanted: those that are new since opening always, older ones as far as the user asked. */
export class ScanPlan {
  /** With a `from`, all of it is scanned; without, one stretch at a time. */
  range: Partial<BlockRange> = {}
  paused = false

  /** The first block that is live rather than history. */
  liveFrom = Number.POSITIVE_INFINITY
  #creation?: number
  #toStart = false
  #requestsLeft = REQUESTS_PER_STRETCH
  /** Events are counted from this block down. */
  #stretchTop = Number.POSITIVE_INFINITY
  readonly #scanned: ScannedLogs

  constructor(scanned: ScannedLogs) {
    this.#scanned = scanned
  }

  /** The contract had no code before this block. */
  get creation(): number | undefined {
    // An older log means that the address held other code before, or that the node misreports old state.
    const oldest = this.#scanned.logs.at(-1)?.blockNumber ?? Number.POSITIVE_INFINITY
    return oldest >= (this.#creation ?? 0) ? this.#creation : undefined
  }

  set creation(block: number | undefined) {
    this.#creation = block
  }

  /** Whether the scan has an end to show progress towards. */
  get isBounded(): boolean {
    return this.#toStart || this.range.from !== undefined
  }

  get isFull(): boolean {
    return this.#scanned.logs.length >= MAX_LOGS
  }

  scope(head: number): BlockRange {
    return { from: this.range.from ?? this.creation ?? 0, to: Math.min(head, this.range.to ?? head) }
  }

  unread(head: number): RangeSet {
    return subtract([this.scope(head)], this.#scanned.covered)
  }

  live(head: number): RangeSet {
    return this.isFull ? [] : clip(this.unread(head), { from: this.liveFrom })
  }

  /** `taken` is what is being read or has failed. */
  history(head: number, taken: readonly BlockRange[]): RangeSet {
    const unread = clip(this.unread(head), { to: this.liveFrom - 1 })
    const next = subtract(unread, taken).at(-1)
    if (!next || this.paused || this.isFull) return []
    if (this.isBounded) return unread
    // Count only logs above the next unread block: older cached ones must not end the stretch before it reaches them.
    const { logs } = this.#scanned
    const top = Math.min(this.#stretchTop, this.scope(head).to, this.liveFrom - 1)
    const found = countAbove(logs, next.to) - countAbove(logs, top)
    return found < EVENTS_PER_STRETCH && this.#requestsLeft > 0 ? unread : []
  }

  /** Provisional blocks to read again: all, if one request covers them; otherwise the newest span, and those now synced. */
  rereads(head: number, span: number, syncedUpTo: number): RangeSet {
    const provisional = clip(this.#scanned.provisional, this.scope(head))
    if (blockCount(provisional) < span) return provisional
    const synced = clip(provisional, { to: syncedUpTo })
    const isWorthIt = blockCount(synced) >= span || syncedUpTo >= this.scope(head).to
    return union(isWorthIt ? synced : [], clip(provisional, { from: head - span + 1 }))
  }

  spend(requests: number): void {
    this.#requestsLeft -= requests
  }

  /** Allows another stretch, starting at `top`. */
  renew(top = Number.POSITIVE_INFINITY): void {
    this.paused = false
    this.#requestsLeft = REQUESTS_PER_STRETCH
    this.#stretchTop = top
  }

  setRange(range: Partial<BlockRange>): void {
    this.range = range
    this.#toStart = false
    this.renew()
  }

  scanToStart(): void {
    this.#toStart = true
    this.paused = false
  }
}
