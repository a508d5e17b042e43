import type { RpcErrorKind } from '../rpc/failureKinds'
import type { Rpc } from '../rpc/rpc'
import { type RpcError, toRpcError } from '../rpc/rpcError'
import { type BlockRange, lengthOf, type RangeSet, subtract } from './blockRanges'
import { type Emitters, fetchLogs, type LogQuery } from './fetchLogs'
import { type Gap, mergeGaps } from './gaps'
import { RangeSizer } from './rangeSizer'
import type { ScannedLogs } from './scannedLogs'

const CONCURRENCY = 4
/** After this many single-block requests fail in a row, the RPC is at fault: stop splitting, and report a gap. */
const MAX_FAILED_BLOCKS = 3
/** Failures that a shorter range may cure. `other` is here because unrecognised errors are mostly about size. */
const MAY_BE_SIZE: readonly RpcErrorKind[] = ['tooLarge', 'limited', 'timeout', 'other']

interface RangeReaderOptions {
  rpc: Rpc
  query: LogQuery<Emitters>
  scanned: ScannedLogs
  /** The newest block that every node can be trusted to have by now. */
  syncedUpTo(): number
  onDone(): void
}

/** Fetches block ranges, a few at once, in pieces that the provider accepts. A range that fails becomes a gap. */
export class RangeReader {
  gaps: readonly Gap[] = []
  readonly sizer = new RangeSizer()
  readonly #options: RangeReaderOptions
  readonly #running = new Map<BlockRange, AbortController>()
  /** The newest block known to be pruned, while the exact edge is still being searched for. */
  #prunedUpTo?: number
  #failedBlocks = 0

  constructor(options: RangeReaderOptions) {
    this.#options = options
  }

  get running(): BlockRange[] {
    return [...this.#running.keys()]
  }

  /** Starts on the newest piece of `wanted` that is neither running nor a gap, if there is room. */
  startNext(wanted: RangeSet): BlockRange | undefined {
    const { running, sizer } = this
    const open = subtract(wanted, running, this.gaps).at(-1)
    if (!open || running.length >= CONCURRENCY) return undefined
    const bordersPruned = open.from - 1 === this.#prunedUpTo
    const span = Math.min(sizer.span, Math.ceil(lengthOf(open) / (bordersPruned ? 2 : 1)))
    if (running.some((other) => sizer.isUntried(lengthOf(other))) && sizer.isUntried(span)) return undefined
    if (bordersPruned && running.some((other) => other.from === open.to + 1)) return undefined
    const range = { from: open.to - span + 1, to: open.to }
    void this.#read(range, open.from)
    return range
  }

  retry(shouldRetry: (gap: Gap) => boolean): void {
    const retried = this.gaps.filter(shouldRetry)
    this.gaps = this.gaps.filter((gap) => !retried.includes(gap))
    if (retried.some(({ error }) => error.kind === 'pruned')) this.#prunedUpTo = undefined
    if (this.#failedBlocks >= MAX_FAILED_BLOCKS && retried.length > 0) this.sizer.forgetInferred()
  }

  cancel(shouldCancel: (range: BlockRange) => boolean = () => true): void {
    for (const [range, controller] of this.#running) {
      if (!shouldCancel(range)) continue
      controller.abort()
      this.#running.delete(range)
    }
  }

  async #read(range: BlockRange, floor: number): Promise<void> {
    const { rpc, query, scanned, syncedUpTo, onDone } = this.#options
    const controller = new AbortController()
    const { signal } = controller
    const synced = syncedUpTo()
    this.#running.set(range, controller)
    try {
      const answers = await Promise.all(
        query.anyOf.map((topics) => fetchLogs(rpc, query.address, topics, range, signal)),
      )
      if (signal.aborted) return
      scanned.record(range, answers, synced)
      this.sizer.accepted(lengthOf(range), Math.max(...answers.map((logs) => logs.length)))
      this.#failedBlocks = 0
    } catch (thrown) {
      if (signal.aborted) return
      controller.abort()
      const error = toRpcError(thrown)
      const failed = this.#giveUpOn(range, floor, error)
      if (failed) this.gaps = [...this.gaps, { ...failed, error }]
    }
    this.gaps = mergeGaps(this.gaps, scanned.settled)
    this.#running.delete(range)
    onDone()
  }

  /** Which blocks of a failed request become a gap. The others are asked for again, in other pieces. */
  #giveUpOn(range: BlockRange, floor: number, error: RpcError): BlockRange | undefined {
    const { from, to } = range
    const length = lengthOf(range)
    if (error.kind === 'pruned') {
      const stated = (error.earliestBlock ?? 0) - 1
      if (stated >= from) return { from: 0, to: stated }
      this.#prunedUpTo = Math.max(from, this.#prunedUpTo ?? 0)
      return { from: 0, to: from }
    }
    if (error.kind === 'behind') {
      const synced = this.#options.syncedUpTo()
      return { from: synced >= from && synced < to ? synced + 1 : from + Math.floor(length / 2), to }
    }
    // A gateway may drop a heavy request, or refuse it without CORS headers. Both look like an outage from here.
    const isOutage = error.kind === 'unreachable' || error.kind === 'temporary'
    const wasDropped = isOutage && this.sizer.hasSucceeded && this.sizer.isUntried(length)
    if (MAY_BE_SIZE.includes(error.kind) || wasDropped) {
      if (length > 1) return void this.sizer.refused(length, error)
      if (++this.#failedBlocks < MAX_FAILED_BLOCKS || error.tooManyResults) return range
    }
    return { from: floor, to }
  }
}
