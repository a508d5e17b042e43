import type { Network } from '../network'
import type { RpcErrorKind } from '../rpc/failureKinds'
import { type RpcError, toRpcError } from '../rpc/rpcError'
import { type BlockRange, clip, type RangeSet, subtract, union } from './blockRanges'
import { CreationFinder } from './creationFinder'
import { type FeedState, feedState } from './feedState'
import type { LogQuery } from './fetchLogs'
import type { Header } from './header'
import { HeadFollower } from './headFollower'
import { RangeReader } from './rangeReader'
import { ScanCache, type ScanStore } from './scanCache'
import { ScannedLogs } from './scannedLogs'
import { ScanPlan } from './scanPlan'

export interface LogFeedOptions {
  network: Network
  query: LogQuery
  store?: ScanStore
  onChange(): void
}

const TRANSIENT_ERRORS: readonly RpcErrorKind[] = ['unreachable', 'rateLimit', 'behind', 'temporary']
/** How many polls in a row retry failed past blocks by themselves. After that the user has to ask. */
const MAX_AUTO_RETRIES = 3

/**
 * Scans one contract's logs, past and live. Start here: `ScanPlan` picks the blocks, `RangeReader` fetches them into
 * `ScannedLogs`, `HeadFollower` handles new blocks and reorgs, and `ScanCache` stores the result.
 *
 * Past and new blocks are both just unread ranges, so after any sleep or outage the next `poll` fetches what is missing.
 */
export class LogFeed {
  readonly #options: LogFeedOptions
  readonly #controller = new AbortController()
  readonly #scanned = new ScannedLogs()
  readonly #plan = new ScanPlan(this.#scanned)
  readonly #follower: HeadFollower
  readonly #reader: RangeReader
  readonly #creationFinder: CreationFinder
  readonly #cache?: ScanCache
  #restoring?: Promise<void>
  #polling?: Promise<void>
  #pollsAgain = false
  #headError?: RpcError
  #rereads: RangeSet = []
  #autoRetries = 0

  constructor(options: LogFeedOptions) {
    const { network, query, store } = options
    this.#options = options
    this.#follower = new HeadFollower(network, this.#scanned, this.#controller.signal, (block) => this.#rewound(block))
    this.#reader = new RangeReader({
      rpc: network.rpc,
      query,
      scanned: this.#scanned,
      syncedUpTo: () => this.#follower.syncedUpTo(),
      onDone: () => this.#startRequests(),
    })
    this.#creationFinder = new CreationFinder(network, query.address, this.#controller.signal, (block) => {
      this.#plan.creation = Math.max(block, this.#plan.creation ?? 0)
      this.#startRequests()
    })
    const key = `${network.key}/${query.address.toLowerCase()}/${JSON.stringify(query.anyOf)}`
    this.#cache = store && !network.ephemeral ? new ScanCache(store, key) : undefined
  }

  state(): FeedState {
    return feedState(this.#scanned, this.#plan, this.#reader, this.#follower.head, this.#headError)
  }

  /** Looks for new blocks. A head that was just fetched saves asking again. A call during a poll makes one more follow. */
  poll(head?: Header): Promise<void> {
    this.#pollsAgain = true
    this.#polling ??= this.#pollWhileAsked(head)
    return this.#polling
  }

  setRange(range: Partial<BlockRange>): void {
    this.#plan.setRange(range)
    this.#startRequests()
  }

  pause(): void {
    this.#plan.paused = true
    this.#reader.cancel(({ to }) => to < this.#plan.liveFrom)
    this.#startRequests()
  }

  /** Goes on after a pause, or scans one more stretch. */
  resume(): void {
    const unread = this.#plan.unread(this.#follower.head?.number ?? -1)
    this.#plan.renew(subtract(unread, this.#reader.gaps).at(-1)?.to)
    this.#startRequests()
  }

  /** The scan starts at once; the creation block, if the node can tell it, only ends it sooner. */
  async scanToCreation(): Promise<void> {
    this.#plan.scanToStart()
    this.#startRequests()
    if (this.#follower.head) await this.#creationFinder.search(this.#follower.head.number)
  }

  retry(): Promise<void> {
    this.#autoRetries = 0
    this.#reader.retry(() => true)
    this.resume()
    return this.poll()
  }

  stop(): Promise<void> {
    this.#controller.abort()
    this.#reader.cancel()
    return this.#save()
  }

  async #pollWhileAsked(firstHead?: Header): Promise<void> {
    this.#restoring ??= this.#restore()
    await this.#restoring
    for (let head = firstHead; this.#pollsAgain && !this.#controller.signal.aborted; head = undefined) {
      this.#pollsAgain = false
      try {
        await this.#pollOnce(head)
      } catch (error) {
        this.#headError = toRpcError(error)
        this.#autoRetries = 0
      }
      this.#startRequests()
    }
    this.#polling = undefined
  }

  async #restore(): Promise<void> {
    const stored = await this.#cache?.load()
    if (!stored) return
    this.#scanned.restore(stored.ranges, stored.logs)
    this.#follower.checkpoints.list = stored.checkpoints
    this.#plan.creation = stored.creation
  }

  async #pollOnce(given?: Header): Promise<void> {
    const [follower, plan, reader] = [this.#follower, this.#plan, this.#reader]
    await follower.advance(given)
    const head = follower.head?.number ?? -1
    this.#headError = undefined
    plan.liveFrom = Math.min(plan.liveFrom, head + 1)

    const retriesHistory = reader.gaps.some(({ error }) => TRANSIENT_ERRORS.includes(error.kind))
    this.#autoRetries = retriesHistory ? this.#autoRetries + 1 : 0
    const mayRetry = this.#autoRetries <= MAX_AUTO_RETRIES
    const recent = Math.min(plan.liveFrom, follower.syncedUpTo() + 1)
    reader.retry(({ to, error }) => {
      const isTransient = TRANSIENT_ERRORS.includes(error.kind)
      return (
        (isTransient && mayRetry) ||
        (error.kind === 'behind' && to >= recent) ||
        (to >= plan.liveFrom && error.kind !== 'pruned')
      )
    })
    this.#rereads = plan.rereads(head, reader.sizer.span, follower.syncedUpTo())
    this.#startRequests()
    await follower.addFallbackCheckpoint()
    await follower.runReorgChecks()
  }

  /** Forgets requests, gaps and cached pages above `block`, after a reorg. */
  #rewound(block: number): void {
    this.#reader.cancel(({ to }) => to > block)
    this.#reader.retry(() => true)
    this.#cache?.dropAbove(block)
    if (block < (this.#plan.creation ?? 0)) this.#plan.creation = undefined
    if (this.#follower.head) this.#plan.liveFrom = Math.min(this.#plan.liveFrom, block + 1)
    if (block >= 0) return
    // No checkpoint survived, so this is another chain (a restarted anvil, say): scan as if just opened.
    this.#plan.liveFrom = Number.POSITIVE_INFINITY

    this.#plan.renew()
  }

  /** Starts as many requests as the reader has room for, new blocks before past ones. */
  #startRequests(): void {
    const [plan, reader] = [this.#plan, this.#reader]
    const head = this.#follower.head?.number
    if (this.#controller.signal.aborted) return
    while (head !== undefined) {
      const live = reader.startNext(union(plan.live(head), clip(this.#rereads, { to: head })))
      if (live) {
        this.#rereads = subtract(this.#rereads, [live])
        continue
      }
      const past = reader.startNext(plan.history(head, [...reader.running, ...reader.gaps]))
      if (!past) break
      plan.spend(this.#options.query.anyOf.length)
      if (!plan.isBounded && plan.creation === undefined) this.#creationFinder.probe(past.from, reader.sizer.span, head)
    }
    if (reader.running.length === 0) void this.#save()
    this.#options.onChange()
  }

  async #save(): Promise<void> {
    if (!this.#follower.head) return

    await this.#cache?.save(this.#scanned, {
      checkpoints: this.#follower.checkpoints.list,
      creation: this.#plan.creation,
    })
  }
}
