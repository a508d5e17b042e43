import type { Hash } from 'viem'
import type { Rpc } from '../rpc/rpc'
import { RpcError } from '../rpc/rpcError'
import { fetchHeader, type Header } from './header'

export interface Checkpoint {
  number: number
  hash: Hash
}

const MAX_CHECKPOINTS = 64

const hashIn = (head: Header, block: number): Hash | undefined =>
  block === head.number ? head.hash : block === head.number - 1 ? head.parentHash : undefined

/**
 * Blocks of one chain, oldest first. A block's hash commits to all before it, so whatever was read at or below a
 * checkpoint is still true as long as the node has that checkpoint.
 */
export class Checkpoints {
  list: readonly Checkpoint[] = []
  readonly #rpc: Rpc
  readonly #signal: AbortSignal
  /** Headers asked for since the last `prefetch`. */
  readonly #headers = new Map<number, Promise<Header>>()

  constructor(rpc: Rpc, signal: AbortSignal) {
    this.#rpc = rpc
    this.#signal = signal
  }

  get tip(): Checkpoint | undefined {
    return this.list.at(-1)
  }

  add({ number, hash }: Checkpoint): void {
    const others = this.list.filter((checkpoint) => checkpoint.number !== number)
    const all = [...others, { number, hash }].sort((a, b) => a.number - b.number)
    // When full, drop every other old checkpoint, so that a deep reorg still finds one below it.
    const isKept = (_: Checkpoint, index: number): boolean => index % 2 === 0 || index > MAX_CHECKPOINTS / 2
    this.list = all.length > MAX_CHECKPOINTS ? all.filter(isKept) : all
  }

  /** Starts a poll by asking for all the blocks that it will check, so that they share one batch. */
  prefetch(checkpoints: readonly Checkpoint[], head: Header): void {
    this.#headers.clear()
    for (const { number } of checkpoints.slice(0, MAX_CHECKPOINTS)) {
      if (hashIn(head, number) || this.#headers.has(number)) continue
      const header = fetchHeader(this.#rpc, number, this.#signal)
      // A failure is reported by the check that waits for it.
      header.catch(() => {})
      this.#headers.set(number, header)
    }
  }

  /** `missing` when the node has no block at that height: it lags, or the chain got shorter. */
  async check({ number, hash }: Checkpoint, head: Header): Promise<'canonical' | 'orphaned' | 'missing'> {
    try {
      const actual =
        hashIn(head, number) ?? (await (this.#headers.get(number) ?? fetchHeader(this.#rpc, number, this.#signal))).hash
      return actual === hash ? 'canonical' : 'orphaned'
    } catch (error) {
      if (error instanceof RpcError && error.kind === 'behind') return 'missing'
      // A pruned block's hash cannot be compared, so the logs that rest on it are read again.
      if (error instanceof RpcError && error.kind === 'pruned') return 'orphaned'
      throw error
    }
  }

  /** Drops checkpoints until the newest is canonical and at most `limit`. Gives its number, or -1 if none is left. */
  async rewind(head: Header, limit: number): Promise<number> {
    const candidates = this.list.filter(({ number }) => number <= Math.min(limit, head.number))
    let low = 0
    let high = candidates.length
    while (low < high) {
      const middle = (low + high) >> 1
      if ((await this.check(candidates[middle] as Checkpoint, head)) === 'canonical') low = middle + 1
      else high = middle
    }
    this.list = candidates.slice(0, low)
    return this.tip?.number ?? -1
  }
}
