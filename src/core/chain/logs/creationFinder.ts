import type { Address } from 'viem'
import { fetchCode } from '../account'
import type { Network } from '../network'
import { firstBlockWhere } from './blockSearch'

/** A probe costs an `eth_getCode`, so it is skipped when fewer than this many `eth_getLogs` requests remain. */
const MIN_REQUESTS_SAVED = 8

/** Finds a block before which a contract had no code, and so no logs. That takes past state, which many nodes lack. */
export class CreationFinder {
  readonly #hasCode: (block: number) => Promise<boolean>
  readonly #onFound: (block: number) => void
  #isPossible: boolean
  #probes = 0

  constructor({ rpc, unavailable }: Network, address: Address, signal: AbortSignal, onFound: (block: number) => void) {
    this.#hasCode = async (block) => (await fetchCode(rpc, address, BigInt(block), { signal })) !== '0x'
    this.#onFound = onFound
    this.#isPossible = !unavailable.pastBlocks
  }

  /** Checks whether the scan, now at `block`, has passed the creation. Only the 1st, 2nd, 4th, 8th… call asks the node. */
  probe(block: number, span: number, head: number): void {
    if (block < span * MIN_REQUESTS_SAVED || !Number.isInteger(Math.log2(++this.#probes))) return
    void this.#attempt(async () =>
      !(await this.#hasCode(block - 1)) && (await this.#hasCode(head)) ? block : undefined,
    )
  }

  /** Finds the exact creation block by binary search. */
  search(head: number): Promise<void> {
    return this.#attempt(async () => ((await this.#hasCode(head)) ? firstBlockWhere(head, this.#hasCode) : undefined))
  }

  async #attempt(find: () => Promise<number | undefined>): Promise<void> {
    if (!this.#isPossible) return
    const block = await find().catch(() => {
      this.#isPossible = false
      return undefined
    })
    if (block !== undefined) this.#onFound(block)
  }
}
