import { type Address, type Hash, type Hex, hexToNumber, numberToHex } from 'viem'
import { fetchNonce } from './account'
import type { Rpc } from './rpc/rpc'
import { RpcError } from './rpc/rpcError'

/** As the node sends it. */
export interface RpcTransaction {
  hash: Hash
  from: Address
  to?: Address | null
  input: Hex
  value: Hex
  gas: Hex
  nonce: Hex
  blockNumber: Hex | null
}

export interface RpcReceipt {
  transactionHash: Hash
  status?: Hex
  blockNumber: Hex | null
  blockHash: Hash
  gasUsed: Hex
  effectiveGasPrice?: Hex
  /** What a rollup charged on top, for posting the data. */
  l1Fee?: Hex
  /** The whole fee, on a network that states it because it is not gas times its price. */
  fee?: Hex
  /** Why it failed, on a network that records that. */
  failure?: { data?: Hex; reason?: string }
  contractAddress?: Address | null
  logs: readonly { address: Address; topics: Hex[]; data: Hex }[]
}

export type MinedReceipt = RpcReceipt & { blockNumber: Hex }

export function fetchTransaction(rpc: Rpc, hash: Hash): Promise<RpcTransaction | null> {
  return rpc.request('eth_getTransactionByHash', [hash])
}

/** Some nodes answer with a receipt that is in no block yet; that one promises nothing. */
export async function fetchReceipt(rpc: Rpc, hash: Hash): Promise<MinedReceipt | null> {
  const receipt = await rpc.request<RpcReceipt | null>('eth_getTransactionReceipt', [hash])
  const { blockNumber } = receipt ?? {}
  return receipt && blockNumber && /[1-9a-f]/i.test(receipt.blockHash ?? '') ? { ...receipt, blockNumber } : null
}

/** What the sender paid. Older receipts lack the price, which is then the transaction's own. */
export function feePaid({ fee, gasUsed, effectiveGasPrice, l1Fee }: RpcReceipt, gasPrice?: Hex): bigint | undefined {
  const price = effectiveGasPrice ?? gasPrice
  if (fee) return BigInt(fee)
  return price ? BigInt(gasUsed) * BigInt(price) + BigInt(l1Fee ?? 0) : undefined
}

/** `undefined` where the receipt does not say, as none did before Ethereum's block 4,370,000. */
export function hasSucceeded({ status }: RpcReceipt): boolean | undefined {
  return status ? BigInt(status) === 1n : undefined
}

export async function fetchBlockHash(rpc: Rpc, block: bigint): Promise<Hash | undefined> {
  return (await rpc.request<{ hash: Hash } | null>('eth_getBlockByNumber', [numberToHex(block), false]))?.hash
}

async function findInBlock(rpc: Rpc, block: bigint, from: Address, nonce: number): Promise<RpcTransaction | undefined> {
  const found = await rpc.request<{ transactions: RpcTransaction[] } | null>('eth_getBlockByNumber', [
    numberToHex(block),
    true,
  ])
  return found?.transactions.find(
    (tx) => tx.from.toLowerCase() === from.toLowerCase() && hexToNumber(tx.nonce) === nonce,
  )
}

/** The mined transaction that used an account's nonce, by bisecting blocks on the account's transaction count. */
export async function findByNonce(
  rpc: Rpc,
  from: Address,
  nonce: number,
  range: { first: bigint; last: bigint },
): Promise<RpcTransaction | undefined> {
  let { first, last } = range
  while (first < last) {
    const middle = (first + last) / 2n
    const used = await fetchNonce(rpc, from, middle).then(
      (count) => count > nonce,
      // Where old state is gone, the newer blocks are the only ones that can still be searched.
      (error: unknown) => (error instanceof RpcError && error.kind === 'pruned' ? false : Promise.reject(error)),
    )
    if (used) last = middle
    else first = middle + 1n
  }
  return findInBlock(rpc, last, from, nonce)
}
