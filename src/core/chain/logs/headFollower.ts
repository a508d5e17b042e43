import type { Network } from '../network'
import { RpcError } from '../rpc/rpcError'
import { fetchHeader, type Header } from './header'
import type { Ledger, Witness } from './ledger'
import { Trail } from './trail'

/** How long a node of a provider's pool may be expected to lag behind the others. */
const SETTLE_MS = 60_000
const MIN_RECENT_BLOCKS = 32
/** A head that stays lower for this many polls is taken as the truth, and not as one node that lags. */
const POLLS_TO_ACCEPT_LOWER_HEAD = 3

/** Follows the chain's head, and takes out of the ledger whatever a reorg, an undo or a restart has orphaned. */
export class HeadFollower {
  head?: Header
  readonly trail: Trail
  readonly #network: Network
  readonly #ledger: Ledger
  readonly #signal: AbortSignal
  readonly #onRewind: (block: number) => void
  #sightings: { number: number; at: number }[] = []
  /** Witnesses found canonical while new, perhaps by a node that had not yet seen a reorg. */
  #vouched: Witness[] = []
  #old = -1
  #lowerHeads = 0
  #needsFooting = false

  constructor(network: Network, ledger: Ledger, signal: AbortSignal, onRewind: (block: number) => void) {
    this.#network = network
    this.#ledger = ledger
    this.#signal = signal
    this.#onRewind = onRewind
    this.trail = new Trail(network.rpc, signal)
  }

  /** The newest block that every node can be trusted to have by now. */
  oldUpTo(): number {
    // A chain in the page has one node, which cannot lag.
    if (this.#network.ephemeral) return this.head?.number ?? -1
    const aged = this.#sightings.findLastIndex(({ at }) => Date.now() - at >= SETTLE_MS)
    this.#old = Math.max(this.#old, this.#sightings.splice(0, aged + 1).at(-1)?.number ?? -1)
    return this.#old
  }

  async advance(): Promise<void> {
    const head = await fetchHeader(this.#network.rpc, 'latest', this.#signal)
    const { tip } = this.trail
    const standing = tip ? await this.trail.check(tip, head) : 'canonical'
    const isLower = tip !== undefined && head.number < tip.number
    if (standing === 'canonical' && isLower && this.head) return
    const mayBeLag = standing === 'missing' && this.head && !this.#network.ephemeral
    if (mayBeLag && ++this.#lowerHeads < POLLS_TO_ACCEPT_LOWER_HEAD) {
      throw new RpcError('behind', 'The RPC no longer has the newest block that it gave before.')
    }
    this.#lowerHeads = 0
    if (standing !== 'canonical' || isLower) await this.#rewind(head, head.number)

    if (!this.head || !this.trail.tip) {
      this.#old = head.number - this.#recentBlocks
      this.#needsFooting = true
    }
    if (head.hash !== this.head?.hash) this.#sightings.push({ number: head.number, at: Date.now() })
    this.head = head
    this.trail.add(head)
  }

  /** Gives the first shallow reorg a checkpoint to fall back on, short of reading everything again. */
  async addFooting(): Promise<void> {
    if (!this.#needsFooting) return
    this.#needsFooting = false
    const block = Math.max(0, this.#old)
    const footing = await fetchHeader(this.#network.rpc, block, this.#signal).catch(() => undefined)
    if (footing && footing.number < (this.trail.tip?.number ?? 0)) this.trail.add(footing)
  }

  /** Logs and headers come in separate requests, so they can come from different forks. */
  async checkWitnesses(): Promise<void> {
    const { head } = this
    if (!head) return
    const old = this.oldUpTo()
    for (const witness of [...this.#vouched.filter(({ number }) => number <= old), ...this.#ledger.witnesses]) {
      const standing = await this.trail.check(witness, head)
      if (standing === 'missing') continue
      if (standing === 'orphaned') {
        // The rewind drops the witness. If it fails instead, the next poll must find it again.
        await this.#rewind(head, witness.answerFrom - 1)
        this.trail.add(head)
        return
      }
      const isOther = (other: Witness): boolean => other !== witness
      this.#ledger.witnesses = this.#ledger.witnesses.filter(isOther)
      this.#vouched = witness.number > old ? [...this.#vouched, witness] : this.#vouched.filter(isOther)
    }
  }

  get #recentBlocks(): number {
    return Math.max(MIN_RECENT_BLOCKS, Math.ceil(SETTLE_MS / 1000 / Math.max(this.#network.blockTime, 0.1)))
  }

  async #rewind(head: Header, limit: number): Promise<void> {
    const block = await this.trail.rewind(head, limit)
    this.#ledger.dropAbove(block)
    this.#vouched = this.#vouched.filter(({ number }) => number <= block)
    this.#old = Math.min(this.#old, head.number - this.#recentBlocks)
    this.#sightings = [{ number: head.number, at: Date.now() }]
    this.#onRewind(block)
  }
}
