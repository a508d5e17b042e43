import { type Hash, type Hex, numberToHex } from 'viem'
import { grouped } from '../../lib/words'
import type { Rpc } from '../rpc/rpc'
import { RpcError } from '../rpc/rpcError'

export interface Header {
  number: number
  hash: Hash
  parentHash: Hash
  timestamp: number
}

type RpcHeader = Record<keyof Header, Hex>

/** Fails with the kind `behind` when the node does not have the block. */
export async function fetchHeader(rpc: Rpc, block: number | 'latest', signal?: AbortSignal): Promise<Header> {
  const tag = block === 'latest' ? block : numberToHex(block)
  const found = await rpc.request<RpcHeader | null>('eth_getBlockByNumber', [tag, false], { signal })
  if (!found)
    throw new RpcError(
      'behind',
      `The RPC does not have ${block === 'latest' ? 'a latest block' : `block ${grouped(block)}`}.`,
    )
  const { number, hash, parentHash, timestamp } = found
  return { number: Number(number), hash, parentHash, timestamp: Number(timestamp) }
}
