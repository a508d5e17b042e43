import type { Rpc } from '../rpc/rpc'
import type { ChainLog } from './chainLog'
import { fetchHeader } from './header'

/** Gentle enough for a free RPC, which is scanning at the same time. */
const CONCURRENCY = 4

/** The times of logs from nodes that do not put one on each log. Kept by block hash, so a reorg cannot confuse them. */
export class BlockTimes {
  readonly #rpc: Rpc
  readonly #known = new Map<string, number>()

  constructor(rpc: Rpc) {
    this.#rpc = rpc
  }

  of(log: ChainLog): number | undefined {
    return log.timestamp ?? this.#known.get(log.blockHash)
  }

  /** Fetches what is missing, one request per block. Rejects at the first failure. */
  async load(
    logs: readonly ChainLog[],
    signal: AbortSignal,
    onProgress: (done: number, total: number) => void,
  ): Promise<void> {
    const missing = [...new Set(logs.filter((log) => this.of(log) === undefined).map((log) => log.blockNumber))]
    const total = missing.length
    let done = 0
    const work = async (): Promise<void> => {
      for (let block = missing.pop(); block !== undefined; block = missing.pop()) {
        const { hash, timestamp } = await fetchHeader(this.#rpc, block, signal)
        this.#known.set(hash, timestamp)
        onProgress(++done, total)
      }
    }
    await Promise.all(Array.from({ length: CONCURRENCY }, work)).finally(() => missing.splice(0))
  }
}
