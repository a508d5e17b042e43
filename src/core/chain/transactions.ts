import { type Address, type Hash, type Hex, hexToNumber, isAddressEqual, numberToHex } from 'viem'
import { fetchNonce } from './account'
import type { Rpc } from './rpc/rpc'
import { RpcError } from './rpc/rpcError'

/** A transaction has these fields as the node sends it. */
export interface RpcTransaction {
  hash: Hash
  from: Address
  to?: Address | null
  input: Hex
  value: Hex
  gas: Hex
  nonce: Hex
  blockNumber: Hex | null
  type?: Hex
  gasPrice?: Hex
  /** What a deposit from L1 brings. */
  mint?: Hex | null
  /** The token that pays the fee. */
  feeCurrency?: Address | null
}

export interface RpcReceipt {
  transactionHash: Hash
  status?: Hex
  blockNumber: Hex | null
  blockHash: Hash
  gasUsed: Hex
  effectiveGasPrice?: Hex
  /** What a rollup charged on top, for posting the data. */
  l1Fee?: Hex | null
  operatorFeeScalar?: Hex | null
  operatorFeeConstant?: Hex | null
  daFootprintGasScalar?: Hex | null
  blobGasUsed?: Hex | null
  blobGasPrice?: Hex | null
  type?: Hex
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

/** Finds a transaction of any age. If one node has forgotten it or its receipt, the others are asked. */
export async function findTransaction<Transaction extends RpcTransaction>(
  rpc: Rpc,
  hash: Hash,
  signal?: AbortSignal,
): Promise<{ transaction: Transaction | null; receipt: MinedReceipt | null }> {
  const [transaction, receipt] = await Promise.all([
    rpc.request<Transaction | null>('eth_getTransactionByHash', [hash], { signal, doubtsNull: true }),
    fetchReceipt(rpc, hash),
  ])
  // The transport now knows it to be mined, and takes a null receipt to the other RPCs.
  return { transaction, receipt: receipt ?? (transaction?.blockNumber ? await fetchReceipt(rpc, hash) : null) }
}

/** Gives `undefined` where the receipt does not say, as none did before Ethereum's block 4,370,000. */
export function hasSucceeded({ status }: RpcReceipt): boolean | undefined {
  return status ? BigInt(status) === 1n : undefined
}

export async function fetchBlockHash(rpc: Rpc, block: bigint): Promise<Hash | undefined> {
  return (await rpc.request<{ hash: Hash } | null>('eth_getBlockByNumber', [numberToHex(block), false]))?.hash
}

export interface MinedTx {
  tx: RpcTransaction
  receipt: MinedReceipt
}

/** Gives `undefined` unless the node has both the transaction and its receipt. */
export async function fetchMined(rpc: Rpc, hash: Hash): Promise<MinedTx | undefined> {
  const receipt = await fetchReceipt(rpc, hash)
  const tx = receipt && (await fetchTransaction(rpc, hash))
  return receipt && tx ? { tx, receipt } : undefined
}

export interface NonceUse {
  block: bigint
  transactions: RpcTransaction[]
  /** The node has pruned the state before `block`, and the nonce was used somewhere in there. */
  isPruned: boolean
}

/**
 * The block in which an account used a nonce, by bisecting on its transaction count, with the account's transactions
 * there from that nonce on. They may be none: an EIP-7702 authorization uses a nonce too.
 */
export async function findByNonce(
  rpc: Rpc,
  from: Address,
  nonce: number,
  range: { first: bigint; last: bigint },
): Promise<NonceUse> {
  let { first, last } = range
  let isBlindBelow = false
  while (first < last) {
    const middle = (first + last) / 2n
    const used = await fetchNonce(rpc, from, middle).then(
      (count) => count > nonce,
      // Where old state is gone, the newer blocks are the only ones that can still be searched.
      (error: unknown) => (error instanceof RpcError && error.kind === 'pruned' ? undefined : Promise.reject(error)),
    )
    if (used) last = middle
    else [first, isBlindBelow] = [middle + 1n, used === undefined]
  }
  const block = await rpc.request<{ transactions: RpcTransaction[] } | null>('eth_getBlockByNumber', [
    numberToHex(last),
    true,
  ])
  if (!block) throw new RpcError('behind', `The RPC does not have block ${last} yet.`)
  const isWanted = (tx: RpcTransaction): boolean => isAddressEqual(tx.from, from) && hexToNumber(tx.nonce) >= nonce
  const transactions = block.transactions.filter(isWanted)
  const isPruned = isBlindBelow && !transactions.some((tx) => hexToNumber(tx.nonce) === nonce)
  return { block: last, transactions, isPruned }
}
