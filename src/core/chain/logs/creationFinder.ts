import type { Address } from 'viem'
import { fetchCode } from '../account'
import type { Network } from '../network'
import { firstBlockWhere } from './blockSearch'

/** Looking costs a request, so it is not worth it with fewer than this many left to save. */
const WORTHWHILE_REQUESTS = 8

/** Finds a block before which a contract had no code, and so no logs. That takes past state, which many nodes lack. */
export class CreationFinder {
  readonly #hasCode: (block: number) => Promise<boolean>
  readonly #onFound: (block: number) => void
  #isPossible: boolean
  #glances = 0

  constructor({ rpc, unavailable }: Network, address: Address, signal: AbortSignal, onFound: (block: number) => void) {
    this.#hasCode = async (block) => (await fetchCode(rpc, address, BigInt(block), { signal })) !== '0x'
    this.#onFound = onFound
    this.#isPossible = !unavailable.pastBlocks
  }

  /** Called as a scan passes `block`. Now and then, ever more rarely, it checks whether going on is pointless. */
  glance(block: number, span: number, head: number): void {
    if (block < span * WORTHWHILE_REQUESTS || !Number.isInteger(Math.log2(++this.#glances))) return
    void this.#attempt(async () =>
      !(await this.#hasCode(block - 1)) && (await this.#hasCode(head)) ? block : undefined,
    )
  }

  /** Searches for the exact block. */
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
