import { type BlockRange, blockCount, clip, type RangeSet, subtract, union } from './blockRanges'
import { countAbove } from './chainLog'
import type { Ledger } from './ledger'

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
  readonly #ledger: Ledger

  constructor(ledger: Ledger) {
    this.#ledger = ledger
  }

  /** The contract had no code before this block. */
  get creation(): number | undefined {
    // An older log means that the address held other code before, or that the node misreports old state.
    const oldest = this.#ledger.logs.at(-1)?.blockNumber ?? Number.POSITIVE_INFINITY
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
    return this.#ledger.logs.length >= MAX_LOGS
  }

  scope(head: number): BlockRange {
    return { from: this.range.from ?? this.creation ?? 0, to: Math.min(head, this.range.to ?? head) }
  }

  unread(head: number): RangeSet {
    return subtract([this.scope(head)], this.#ledger.covered)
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
    // Older events from the cache do not count: they must not stop the scan short of the blocks in between.
    const { logs } = this.#ledger
    const top = Math.min(this.#stretchTop, this.scope(head).to, this.liveFrom - 1)
    const found = countAbove(logs, next.to) - countAbove(logs, top)
    return found < EVENTS_PER_STRETCH && this.#requestsLeft > 0 ? unread : []
  }

  /** Provisional blocks to read again: all when one request does it, otherwise each once, when it is old. */
  rereads(head: number, span: number, oldUpTo: number): RangeSet {
    const provisional = clip(this.#ledger.provisional, this.scope(head))
    if (blockCount(provisional) < span) return provisional
    const old = clip(provisional, { to: oldUpTo })
    const isWorthIt = blockCount(old) >= span || oldUpTo >= this.scope(head).to
    return union(isWorthIt ? old : [], clip(provisional, { from: head - span + 1 }))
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
