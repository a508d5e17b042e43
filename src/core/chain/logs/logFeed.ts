import type { Network } from '../network'
import type { RpcErrorKind } from '../rpc/failureKinds'
import { type RpcError, toRpcError } from '../rpc/rpcError'
import { type BlockRange, clip, type RangeSet, subtract, union } from './blockRanges'
import { CreationFinder } from './creationFinder'
import { type FeedState, feedState } from './feedState'
import type { LogQuery } from './fetchLogs'
import { HeadFollower } from './headFollower'
import { Ledger } from './ledger'
import { RangeReader } from './rangeReader'
import { ScanArchive, type ScanStore } from './scanArchive'
import { ScanPlan } from './scanPlan'

export interface LogFeedOptions {
  network: Network
  query: LogQuery
  store?: ScanStore
  onChange(): void
}

const PASSING_TROUBLE: readonly RpcErrorKind[] = ['unreachable', 'rateLimit', 'behind']
/** History that keeps failing while the head can be read waits for the user's retry. */
const MAX_UNASKED_RETRIES = 3

/**
 * One contract's logs, past and live. Both are only ever "blocks not read yet", so there is no seam between them:
 * after any sleep or outage, the next `poll` finds what is missing.
 */
export class LogFeed {
  readonly #options: LogFeedOptions
  readonly #controller = new AbortController()
  readonly #ledger = new Ledger()
  readonly #plan = new ScanPlan(this.#ledger)
  readonly #follower: HeadFollower
  readonly #reader: RangeReader
  readonly #creationFinder: CreationFinder
  readonly #archive?: ScanArchive
  #restoring?: Promise<void>
  #polling?: Promise<void>
  #pollsAgain = false
  #headError?: RpcError
  #rereads: RangeSet = []
  #unaskedRetries = 0

  constructor(options: LogFeedOptions) {
    const { network, query, store } = options
    this.#options = options
    this.#follower = new HeadFollower(network, this.#ledger, this.#controller.signal, (block) => this.#rewound(block))
    this.#reader = new RangeReader({
      rpc: network.rpc,
      query,
      ledger: this.#ledger,
      oldUpTo: () => this.#follower.oldUpTo(),
      onDone: () => this.#pump(),
    })
    this.#creationFinder = new CreationFinder(network, query.address, this.#controller.signal, (block) => {
      this.#plan.creation = Math.max(block, this.#plan.creation ?? 0)
      this.#pump()
    })
    const key = `${network.key}/${query.address.toLowerCase()}/${JSON.stringify(query.anyOf)}`
    this.#archive = store && !network.ephemeral ? new ScanArchive(store, key) : undefined
  }

  state(): FeedState {
    return feedState(this.#ledger, this.#plan, this.#reader, this.#follower.head, this.#headError)
  }

  /** Looks for new blocks. A call during a poll makes one more follow it. */
  poll(): Promise<void> {
    this.#pollsAgain = true
    this.#polling ??= this.#pollWhileAsked()
    return this.#polling
  }

  setRange(range: Partial<BlockRange>): void {
    this.#plan.setRange(range)
    this.#pump()
  }

  pause(): void {
    this.#plan.paused = true
    this.#reader.cancel(({ to }) => to < this.#plan.liveFrom)
    this.#pump()
  }

  /** Goes on after a pause, or scans one more stretch. */
  resume(): void {
    const unread = this.#plan.unread(this.#follower.head?.number ?? -1)
    this.#plan.renew(subtract(unread, this.#reader.gaps).at(-1)?.to)
    this.#pump()
  }

  /** The scan starts at once; the creation block, if the node can tell it, only ends it sooner. */
  async scanToCreation(): Promise<void> {
    this.#plan.scanToStart()
    this.#pump()
    if (this.#follower.head) await this.#creationFinder.search(this.#follower.head.number)
  }

  retry(): Promise<void> {
    this.#unaskedRetries = 0
    this.#reader.retry(() => true)
    this.resume()
    return this.poll()
  }

  stop(): Promise<void> {
    this.#controller.abort()
    this.#reader.cancel()
    return this.#save()
  }

  async #pollWhileAsked(): Promise<void> {
    this.#restoring ??= this.#restore()
    await this.#restoring
    while (this.#pollsAgain && !this.#controller.signal.aborted) {
      this.#pollsAgain = false
      try {
        await this.#pollOnce()
      } catch (error) {
        this.#headError = toRpcError(error)
        this.#unaskedRetries = 0
      }
      this.#pump()
    }
    this.#polling = undefined
  }

  async #restore(): Promise<void> {
    const stored = await this.#archive?.load()
    if (!stored) return
    this.#ledger.restore(stored.ranges, stored.logs)
    this.#follower.trail.checkpoints = stored.checkpoints
    this.#plan.creation = stored.creation
  }

  async #pollOnce(): Promise<void> {
    const [follower, plan, reader] = [this.#follower, this.#plan, this.#reader]
    await follower.advance()
    const head = follower.head?.number ?? -1
    this.#headError = undefined
    plan.liveFrom = Math.min(plan.liveFrom, head + 1)

    const retriesHistory = reader.gaps.some(({ error }) => PASSING_TROUBLE.includes(error.kind))
    this.#unaskedRetries = retriesHistory ? this.#unaskedRetries + 1 : 0
    const mayRetry = this.#unaskedRetries <= MAX_UNASKED_RETRIES
    const recent = Math.min(plan.liveFrom, follower.oldUpTo() + 1)
    reader.retry(({ to, error }) => {
      const isPassing = PASSING_TROUBLE.includes(error.kind)
      return (
        (isPassing && mayRetry) ||
        (error.kind === 'behind' && to >= recent) ||
        (to >= plan.liveFrom && error.kind !== 'pruned')
      )
    })
    this.#rereads = plan.rereads(head, reader.sizer.span, follower.oldUpTo())
    this.#pump()
    await follower.addFooting()
    await follower.checkWitnesses()
  }

  #rewound(block: number): void {
    this.#reader.cancel(({ to }) => to > block)
    this.#reader.retry(() => true)
    this.#archive?.dropAbove(block)
    if (block < (this.#plan.creation ?? 0)) this.#plan.creation = undefined
    if (this.#follower.head) this.#plan.liveFrom = Math.min(this.#plan.liveFrom, block + 1)
    if (block >= 0) return
    // Nothing is left of the chain that was: start as if just opened.
    this.#plan.liveFrom = Number.POSITIVE_INFINITY

    this.#plan.renew()
  }

  #pump(): void {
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
      if (!plan.isBounded && plan.creation === undefined)
        this.#creationFinder.glance(past.from, reader.sizer.span, head)
    }
    if (reader.running.length === 0) void this.#save()
    this.#options.onChange()
  }

  async #save(): Promise<void> {
    if (!this.#follower.head) return

    await this.#archive?.save(this.#ledger, {
      checkpoints: this.#follower.trail.checkpoints,
      creation: this.#plan.creation,
    })
  }
}
