import * as v from 'valibot'
import { fetchHead } from '../head'
import type { Rpc } from '../rpc/rpc'
import { RpcError } from '../rpc/rpcError'
import { askApi, nodeWords } from './api'
import {
  checkTransaction,
  TransactionMismatch,
  type TronCall,
  type TronTransaction,
  triggerFields,
} from './transaction'

export interface TronBlock {
  /** 64 hex digits. */
  id: string
  /** Milliseconds. */
  time: number
}

/** Nodes give a minute. A far later expiry would let one keep a signed transaction for a moment of its choosing. */
const MAX_LIFETIME_MS = 60 * 60_000
/** The node that built the transaction may be ahead of the one that gave the head. */
const BLOCKS_AHEAD = 100

const builtSchema = v.object({
  result: v.object({ code: v.optional(v.string()), message: v.optional(v.string()) }),
  transaction: v.optional(v.unknown()),
})

/** A transaction names its reference block by the last two bytes of its number. */
function referenceNumber(lastBytes: string, head: bigint): number {
  const newest = Number(head) + BLOCKS_AHEAD
  return newest - ((newest - Number.parseInt(lastBytes, 16)) & 0xffff)
}

/**
 * Has the node build a call, and checks it. A transaction has no chain id: only its reference block ties it to one
 * network, so that block is looked up through `fetchBlock`, a source other than the node.
 */
export async function buildTransaction(
  rpc: Rpc,
  call: TronCall,
  fetchBlock: (block: number) => Promise<TronBlock>,
): Promise<TronTransaction> {
  const request = { ...triggerFields(call), fee_limit: call.feeLimit }
  const [built, head] = await Promise.all([
    askApi(rpc, 'wallet/triggersmartcontract', request, builtSchema),
    fetchHead(rpc),
  ])
  if (!built.transaction || built.result.code) {
    const words = nodeWords(built.result.message) || built.result.code || 'it gave no reason'
    throw new RpcError('other', `The node would not build the transaction: ${words}`)
  }

  const transaction = checkTransaction(built.transaction, call)
  const { ref_block_bytes, ref_block_hash, expiration } = transaction.raw_data
  const number = referenceNumber(ref_block_bytes, head.number)
  const block = number < 0 ? undefined : await fetchBlock(number)
  if (block?.id.slice(16, 32) !== ref_block_hash) throw new TransactionMismatch('a reference block of another chain')
  if (expiration > block.time + MAX_LIFETIME_MS) throw new TransactionMismatch('an expiry more than an hour away')
  if (expiration <= block.time) throw new TransactionMismatch('an expiry in the past')
  return transaction
}
