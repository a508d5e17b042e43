import type { Network } from '../network'
import { isOnThisComputer } from '../networks/polling'
import { RpcError } from '../rpc/rpcError'
import { measureBlockTime } from './blockPace'
import { Checkpoints } from './checkpoints'
import { fetchHeader, type Header } from './header'
import type { ReorgCheck, ScannedLogs } from './scannedLogs'

/** How long a node of a provider's pool may be expected to lag behind the others. */
const SETTLE_MS = 60_000
const MIN_RECENT_BLOCKS = 32
/** A head that stays lower for this many polls is taken as the truth, and not as one node that lags. */
const POLLS_TO_ACCEPT_LOWER_HEAD = 3

/** Polls the chain's head, and drops the logs of blocks that a reorg, a snapshot revert or a node restart orphaned. */
export class HeadFollower {
  head?: Header
  readonly checkpoints: Checkpoints
  readonly #network: Network
  readonly #scanned: ScannedLogs
  readonly #signal: AbortSignal
  readonly #onRewind: (block: number) => void
  /** When each recent head was first seen, which tells when the lagging nodes will have it too. */
  #seenHeads: { number: number; at: number }[] = []
  /** Checks that passed while their block was new. They run once more, as that node may not yet have seen a reorg. */
  #toRecheck: ReorgCheck[] = []
  #synced = -1
  #lowerHeads = 0
  #needsFallback = false
  #blockTime?: number

  constructor(network: Network, scanned: ScannedLogs, signal: AbortSignal, onRewind: (block: number) => void) {
    this.#network = network
    this.#scanned = scanned
    this.#signal = signal
    this.#onRewind = onRewind
    this.checkpoints = new Checkpoints(network.rpc, signal)
  }

  /** The newest block that every node can be trusted to have by now. */
  syncedUpTo(): number {
    // A chain in the page has one node, which cannot lag.
    if (this.#network.ephemeral) return this.head?.number ?? -1
    const aged = this.#seenHeads.findLastIndex(({ at }) => Date.now() - at >= SETTLE_MS)
    this.#synced = Math.max(this.#synced, this.#seenHeads.splice(0, aged + 1).at(-1)?.number ?? -1)
    return this.#synced
  }

  /** Moves to the head, fetching it unless it is given, and rewinds if it does not descend from the last one. */
  async advance(given?: Header): Promise<void> {
    const head = given ?? (await fetchHeader(this.#network.rpc, 'latest', this.#signal))
    const { tip } = this.checkpoints
    this.checkpoints.prefetch([...(tip ? [tip] : []), ...this.#dueChecks()], head)
    this.#blockTime ??= await this.#measureBlockTime(head)
    const status = tip ? await this.checkpoints.check(tip, head) : 'canonical'
    const isLower = tip !== undefined && head.number < tip.number
    if (status === 'canonical' && isLower && this.head) return
    const mayBeLag = status === 'missing' && this.head && !this.#network.ephemeral
    if (mayBeLag && ++this.#lowerHeads < POLLS_TO_ACCEPT_LOWER_HEAD) {
      throw new RpcError('behind', 'The RPC no longer has the newest block that it gave before.')
    }
    this.#lowerHeads = 0
    if (status !== 'canonical' || isLower) await this.#rewind(head, head.number)

    if (!this.head || !this.checkpoints.tip) {
      this.#synced = head.number - this.#recentBlocks
      this.#needsFallback = true
    }
    if (head.hash !== this.head?.hash) this.#seenHeads.push({ number: head.number, at: Date.now() })
    this.head = head
    this.checkpoints.add(head)
  }

  /** Adds a checkpoint some blocks below the first head. Without one, a shallow reorg would discard the whole scan. */
  async addFallbackCheckpoint(): Promise<void> {
    if (!this.#needsFallback) return
    this.#needsFallback = false
    const block = Math.max(0, this.#synced)
    const header = await fetchHeader(this.#network.rpc, block, this.#signal).catch(() => undefined)
    if (header && header.number < (this.checkpoints.tip?.number ?? 0)) this.checkpoints.add(header)
  }

  /** Drops logs whose block is not canonical: logs and headers come in separate requests, so their forks can differ. */
  async runReorgChecks(): Promise<void> {
    const { head } = this
    if (!head) return
    const synced = this.syncedUpTo()
    for (const check of this.#dueChecks()) {
      const status = await this.checkpoints.check(check, head)
      if (status === 'missing') continue
      if (status === 'orphaned') {
        // Only a successful rewind removes this check, so after a failed one the next poll tries again.
        await this.#rewind(head, check.answerFrom - 1)
        this.checkpoints.add(head)
        return
      }
      const isOther = (other: ReorgCheck): boolean => other !== check
      this.#scanned.reorgChecks = this.#scanned.reorgChecks.filter(isOther)
      this.#toRecheck = check.number > synced ? [...this.#toRecheck, check] : this.#toRecheck.filter(isOther)
    }
  }

  #dueChecks(): ReorgCheck[] {
    const synced = this.syncedUpTo()
    return [...this.#toRecheck.filter(({ number }) => number <= synced), ...this.#scanned.reorgChecks]
  }

  /** A development chain mines on demand, so its timestamps tell no pace. */
  async #measureBlockTime(head: Header): Promise<number> {
    const network = this.#network
    if (network.ephemeral || isOnThisComputer(network)) return network.blockTime
    return (await measureBlockTime(network.rpc, head, this.#signal).catch(() => undefined)) ?? network.blockTime
  }

  get #recentBlocks(): number {
    return Math.max(MIN_RECENT_BLOCKS, Math.ceil(SETTLE_MS / 1000 / Math.max(this.#blockTime ?? 0, 0.1)))
  }

  async #rewind(head: Header, limit: number): Promise<void> {
    const block = await this.checkpoints.rewind(head, limit)
    this.#scanned.dropAbove(block)
    this.#toRecheck = this.#toRecheck.filter(({ number }) => number <= block)
    this.#synced = Math.min(this.#synced, head.number - this.#recentBlocks)
    this.#seenHeads = [{ number: head.number, at: Date.now() }]
    this.#onRewind(block)
  }
}
