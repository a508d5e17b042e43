import type { Hash } from 'viem'
import { getAddress, hexToBigInt } from 'viem'
import { readCall } from '@/core/chain/readCall'
import type { Rpc } from '@/core/chain/rpc/rpc'
import {
  feePaid,
  fetchReceipt,
  fetchTransaction,
  type MinedReceipt,
  type RpcTransaction,
} from '@/core/chain/transactions'
import { type ActivityEntry, entryCall, type Mined } from '@/store/activity'
import type { SignableCall } from '../signers/signer'
import { safeOutcome } from './safe'
import { isSameCall, judge, safeVerdict, type Verdict } from './verdict'

const MAX_LOGS_KEPT = 50

export function toMined(receipt: MinedReceipt): Mined {
  const { contractAddress } = receipt
  return {
    hash: receipt.transactionHash,
    blockNumber: hexToBigInt(receipt.blockNumber).toString(),
    blockHash: receipt.blockHash,
    gasUsed: hexToBigInt(receipt.gasUsed).toString(),
    fee: feePaid(receipt)?.toString(),
    logs: receipt.logs
      .slice(0, MAX_LOGS_KEPT)
      .map(({ address, topics, data }) => ({ address: getAddress(address), topics, data })),
    logCount: receipt.logs.length,
    createdAddress: contractAddress ? getAddress(contractAddress) : undefined,
    seenAt: Date.now(),
  }
}

/** A receipt holds no reason, so run the call again: on the state before its block, then after, in case an earlier transaction in the block was the cause. */
async function findReason(
  rpc: Rpc,
  call: SignableCall,
  tx: RpcTransaction,
  receipt: MinedReceipt,
): Promise<ActivityEntry['revert']> {
  if (receipt.failure) return { ...receipt.failure, recorded: true }
  const block = hexToBigInt(receipt.blockNumber)
  const gas = isSameCall(tx, call) ? tx.gas : undefined
  for (const at of [block - 1n, block]) {
    const outcome = await readCall(rpc, call, at, { gas }).catch(() => undefined)
    if (outcome?.status === 'reverted') return { data: outcome.data, reason: outcome.reason }
    if (outcome?.status === 'halted') return { reason: outcome.cause }
  }
  return gas && hexToBigInt(gas) === hexToBigInt(receipt.gasUsed) ? { reason: 'it used up all of its gas' } : undefined
}

function decide(entry: ActivityEntry, tx: RpcTransaction, receipt: MinedReceipt): Verdict {
  const proposalOutcome = entry.hash && safeOutcome(receipt.logs, entry.from, entry.hash)
  return proposalOutcome ? safeVerdict(proposalOutcome) : judge(entryCall(entry), tx, receipt)
}

/** What to record if the transaction `hash`, which stands for the entry, has been mined. */
export async function settle(rpc: Rpc, entry: ActivityEntry, hash: Hash): Promise<Partial<ActivityEntry> | undefined> {
  const receipt = await fetchReceipt(rpc, hash)
  const tx = receipt && (await fetchTransaction(rpc, hash))
  if (!receipt || !tx) return undefined

  const call = entryCall(entry)
  const { state, detail } = decide(entry, tx, receipt)
  return {
    state,
    detail,
    mined: toMined(receipt),
    spedUp: entry.hash !== undefined && entry.hash.toLowerCase() !== hash.toLowerCase() && isSameCall(tx, call),
    revert: state === 'reverted' ? await findReason(rpc, call, tx, receipt) : undefined,
  }
}
