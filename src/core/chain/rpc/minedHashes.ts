import { isRecord } from './errorLayers'
import type { RpcRequest } from './rpc'

const MAX_HASHES = 200

const hashIn = ({ params }: RpcRequest): string => String(params?.[0]).toLowerCase()

/** Transactions that a node has lately placed in a block. A null receipt for one of them does not mean "pending". */
export class MinedHashes {
  #hashes: string[] = []

  observe(request: RpcRequest, answer: unknown): void {
    if (request.method !== 'eth_getTransactionByHash') return
    const hash = hashIn(request)
    const others = this.#hashes.filter((other) => other !== hash).slice(-MAX_HASHES)
    this.#hashes = isRecord(answer) && answer.blockNumber ? [...others, hash] : others
  }

  mustHaveReceipt(request: RpcRequest): boolean {
    return request.method === 'eth_getTransactionReceipt' && this.#hashes.includes(hashIn(request))
  }
}
