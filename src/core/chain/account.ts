import { type Address, type Hex, hexToBigInt, hexToNumber } from 'viem'
import { type BlockRef, toRpcBlock } from './call'
import type { RequestOptions, Rpc } from './rpc/rpc'

export function fetchCode(
  rpc: Rpc,
  address: Address,
  block: BlockRef = 'latest',
  options?: RequestOptions,
): Promise<Hex> {
  return rpc.request<Hex>('eth_getCode', [address, toRpcBlock(block)], options)
}

export async function fetchBalance(
  rpc: Rpc,
  address: Address,
  block: BlockRef = 'latest',
  options?: RequestOptions,
): Promise<bigint> {
  return hexToBigInt(await rpc.request<Hex>('eth_getBalance', [address, toRpcBlock(block)], options))
}

export async function fetchNonce(rpc: Rpc, address: Address, block: BlockRef | 'pending'): Promise<number> {
  const tag = block === 'pending' ? block : toRpcBlock(block)
  return hexToNumber(await rpc.request<Hex>('eth_getTransactionCount', [address, tag]))
}

/** Ethereum's own precompiles, up to Osaka. */
export function isPrecompile(address: Address): boolean {
  const number = BigInt(address)
  return (number >= 1n && number <= 0x11n) || number === 0x100n
}

/** Chains put precompiles of their own at low addresses, which can look empty. */
export const isReserved = (address: Address): boolean => BigInt(address) > 0n && BigInt(address) < 0x10000n
