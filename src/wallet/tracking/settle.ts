import { getAddress, type Hex, hexToBigInt } from 'viem'
import type { Call } from '@/core/chain/call'
import { isChainLog } from '@/core/chain/families/families'
import { feePaid, logsOfCall } from '@/core/chain/families/fees'
import { readCall } from '@/core/chain/readCall'
import type { Rpc } from '@/core/chain/rpc/rpc'
import { hasSucceeded, type MinedReceipt, type MinedTx } from '@/core/chain/transactions'
import { type ActivityEntry, type EntryChanges, entryCalls, type Mined } from '@/store/activity'
import { isDirectCall } from './matching'

const MAX_LOGS_KEPT = 50

/** Undoes `settle`, and has any search start again. */
export const NOT_MINED = {
  mined: undefined,
  spedUp: undefined,
  revert: undefined,
  searchedTo: undefined,
  searchedNonce: undefined,
}

function toMined({ tx, receipt }: MinedTx): Mined {
  const { fee, tokenFee } = feePaid(tx, receipt)
  const [withoutFee = []] = logsOfCall(tx, receipt)
  const logs = withoutFee.filter((log) => !isChainLog(log))
  const { contractAddress } = receipt
  return {
    hash: receipt.transactionHash,
    blockNumber: hexToBigInt(receipt.blockNumber).toString(),
    blockHash: receipt.blockHash,
    gasUsed: hexToBigInt(receipt.gasUsed).toString(),
    fee: fee?.toString(),
    tokenFee: tokenFee && { token: tokenFee.token, amount: tokenFee.amount.toString() },
    logs: logs
      .slice(0, MAX_LOGS_KEPT)
      .map(({ address, topics, data }) => ({ address: getAddress(address), topics, data })),
    logCount: logs.length,
    createdAddress: contractAddress ? getAddress(contractAddress) : undefined,
    seenAt: Date.now(),
    isWatched: true,
  }
}

/**
 * A receipt holds no reason, so the call is run again on the state before its block. It is then run on the state after,
 * in case an earlier transaction in the block was the cause.
 */
async function findReason(
  rpc: Rpc,
  call: Call,
  gas: Hex | undefined,
  receipt: MinedReceipt,
): Promise<ActivityEntry['revert']> {
  if (receipt.failure) return { ...receipt.failure, recorded: true }
  const block = hexToBigInt(receipt.blockNumber)
  for (const at of [block - 1n, block]) {
    const outcome = await readCall(rpc, call, at, { gas }).catch(() => undefined)
    if (outcome?.status === 'reverted') return { data: outcome.data, reason: outcome.reason }
    if (outcome?.status === 'halted') return { reason: outcome.cause }
  }
  return gas && hexToBigInt(gas) === hexToBigInt(receipt.gasUsed) ? { reason: 'it used up all of its gas' } : undefined
}

/** Gives what to record of the mined transaction that stands for the entry. */
export async function settle(
  rpc: Rpc,
  entry: ActivityEntry,
  { tx, receipt }: MinedTx,
  { state, detail }: Pick<ActivityEntry, 'state' | 'detail'>,
): Promise<EntryChanges & { mined: Mined }> {
  const isOwnCall = isDirectCall(entry, tx)
  // Running a Safe's execution again would only fail for its used nonce.
  const [call] = entry.kind === 'call' && !(isOwnCall && hasSucceeded(receipt)) ? entryCalls(entry) : []
  return {
    state,
    detail,
    mined: toMined({ tx, receipt }),
    spedUp: isOwnCall && entry.hash !== undefined && entry.hash.toLowerCase() !== tx.hash.toLowerCase(),
    revert:
      call && state === 'reverted' ? await findReason(rpc, call, isOwnCall ? tx.gas : undefined, receipt) : undefined,
  }
}
