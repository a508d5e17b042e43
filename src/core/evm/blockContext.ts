import { type Address, type Hash, type Hex, zeroAddress, zeroHash } from 'viem'
import { type BlockRef, toRpcBlock } from '../chain/call'
import { askFamilies } from '../chain/families/families'
import type { Header, Rules } from '../chain/families/family'
import type { Rpc } from '../chain/rpc/rpc'
import { RpcError } from '../chain/rpc/rpcError'
import { EngineError } from './errors'

export interface RpcBlock<Transaction = Hash> extends Header {
  hash: Hash
  parentHash: Hash
  timestamp: Hex
  gasLimit: Hex
  miner?: Address
  mixHash?: Hash
  difficulty?: Hex
  transactions: readonly Transaction[]
}

/** What the EVM's block opcodes answer, and the rules that it runs under. */
export interface BlockContext {
  chainId: number
  number: bigint
  timestamp: bigint
  gasLimit: bigint
  coinbase: Address
  prevRandao: bigint
  baseFee: bigint
  slotNumber: bigint
  rules: Rules
}

export function toBlockContext(chainId: number, block: RpcBlock<unknown>, rules: Rules): BlockContext {
  return {
    chainId,
    number: BigInt(askFamilies((family) => family.blockNumber?.(block)) ?? block.number),
    timestamp: BigInt(block.timestamp),
    gasLimit: BigInt(block.gasLimit),
    coinbase: block.miner ?? zeroAddress,
    // The same opcode gives the difficulty on chains that still have one.
    prevRandao: BigInt(block.difficulty ?? 0) || BigInt(block.mixHash ?? zeroHash),
    baseFee: BigInt(block.baseFeePerGas ?? 0),
    slotNumber: BigInt(block.slotNumber ?? 0),
    rules,
  }
}

export async function fetchBlock<Transaction = Hash>(
  rpc: Rpc,
  block: BlockRef,
  { signal, withTransactions = false }: { signal?: AbortSignal; withTransactions?: boolean },
): Promise<RpcBlock<Transaction>> {
  const params = [toRpcBlock(block), withTransactions]
  const found = await rpc.request<RpcBlock<Transaction> | null>('eth_getBlockByNumber', params, { signal })
  if (!found) throw new EngineError(`The node does not have block ${block}.`)
  // The transport lets a header without a gas limit through, since Celo's old ones have none.
  if (!found.gasLimit) throw new RpcError('other', `The node did not tell the gas limit of block ${block}.`)
  return found
}
