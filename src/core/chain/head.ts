import { type Hash, type Hex, hexToBigInt } from 'viem'
import type { RequestOptions, Rpc } from './rpc/rpc'
import { RpcError } from './rpc/rpcError'

export interface Head {
  number: bigint
  hash: Hash
  parentHash: Hash
  timestamp: bigint
}

export async function fetchHead(rpc: Rpc, options?: RequestOptions): Promise<Head> {
  const block = await rpc.request<{ number: Hex; hash: Hash; parentHash: Hash; timestamp: Hex } | null>(
    'eth_getBlockByNumber',
    ['latest', false],
    options,
  )
  if (!block) throw new RpcError('behind', 'The RPC does not have a latest block.')
  const { hash, parentHash } = block
  return { number: hexToBigInt(block.number), hash, parentHash, timestamp: hexToBigInt(block.timestamp) }
}

export async function latestBlock(rpc: Rpc, signal?: AbortSignal): Promise<bigint> {
  return BigInt(await rpc.request<string>('eth_blockNumber', [], { signal }))
}
