import { hexToBigInt, hexToNumber, isAddressEqual, isHash } from 'viem'
import { operationEvents } from '@/core/chain/smart-accounts/events'
import type { MinedTx } from '@/core/chain/transactions'
import { type ActivityEntry, entryCalls, isRefused, isUnsettled } from '@/store/activity'
import { includesAnyCall } from './matching'
import { answeredId } from './verdict'

/** The entries that ask for one of the same calls, and so could be taken for this one. */
export function twinsOf(entry: ActivityEntry, all: readonly ActivityEntry[]): ActivityEntry[] {
  return all.filter(
    (other) =>
      other.id !== entry.id &&
      other.networkKey === entry.networkKey &&
      other.state !== 'reset' &&
      (other.chainInstance ?? entry.chainInstance) === (entry.chainInstance ?? other.chainInstance) &&
      other.from === entry.from &&
      includesAnyCall(entry, entryCalls(other)),
  )
}

const nonceOf = ({ from }: ActivityEntry, { tx }: MinedTx): number | undefined =>
  isAddressEqual(tx.from, from) ? hexToNumber(tx.nonce) : undefined

/** Whether the transaction had been mined before the entry's wallet was asked. A reorg can lower a block, but no nonce. */
export function predates(mined: MinedTx, entry: ActivityEntry): boolean {
  const nonce = nonceOf(entry, mined)
  if (nonce !== undefined && nonce >= (entry.expectedNonce ?? Number.POSITIVE_INFINITY)) return false
  return entry.startBlock !== undefined && hexToBigInt(mined.receipt.blockNumber) <= BigInt(entry.startBlock)
}

/** Whether the transaction holds the proposal or user operation whose hash the entry's wallet answered with. */
export function holdsNamedOperation(entry: ActivityEntry, { receipt }: MinedTx): boolean {
  return operationEvents(receipt.logs, entry.from).some(({ id }) => id === answeredId(entry))
}

/** A Safe's proposal with another hash is another proposal, even if it makes the same call. */
export function isOtherProposal(entry: ActivityEntry, mined: MinedTx): boolean {
  const isProposed = isHash(answeredId(entry) ?? '') && !entry.wasBroadcast
  const isSafe = operationEvents(mined.receipt.logs, entry.from).some(({ kind }) => kind === 'safe')
  return isProposed && isSafe && !holdsNamedOperation(entry, mined)
}

/** Whether the transaction has settled the entry, or is about to. A wallet may have named an older one by mistake. */
export function owns(entry: ActivityEntry, mined: MinedTx): boolean {
  // A restarted development node mines the same hash again, in another block.
  if (entry.mined?.hash === mined.tx.hash && entry.mined.blockHash === mined.receipt.blockHash)
    return entry.state !== 'replaced'
  if (entry.mined) return false
  const isNamed = entry.hash?.toLowerCase() === mined.tx.hash && !predates(mined, entry)
  const hasNonce = entry.nonce !== undefined && entry.nonce === nonceOf(entry, mined)
  return isNamed || hasNonce || holdsNamedOperation(entry, mined)
}

/** Whether a twin's wallet has since named the transaction that the entry was settled by. */
export function givesWay({ mined, hash }: ActivityEntry, twin: ActivityEntry): boolean {
  if (!mined || twin.mined?.hash !== mined.hash || twin.mined.isFoundBySearch || twin.state === 'replaced') return false
  return mined.isFoundBySearch || (mined.hash !== hash && twin.hash === mined.hash)
}

export const isOlder = (a: ActivityEntry, b: ActivityEntry): boolean =>
  a.createdAt === b.createdAt ? a.id < b.id : a.createdAt < b.createdAt

/** The lower, the likelier that a transaction which no wallet has named is this entry's. */
function claimRank(entry: ActivityEntry): number {
  if (isRefused(entry)) return 3
  return entry.state === 'pending' ? 0 : entry.state === 'signing' ? 2 : 1
}

/**
 * One transaction settles one entry. Pending entries take it in the order in which they were sent. Of lost ones the
 * newest takes it, since people send again when they believe that the first try failed.
 */
export function hasBetterClaim(twin: ActivityEntry, entry: ActivityEntry, mined: MinedTx): boolean {
  const isSearching = isUnsettled(twin) && !twin.mined && twin.nonce === undefined
  const isTooEarly =
    predates(mined, twin) || (nonceOf(twin, mined) ?? Number.POSITIVE_INFINITY) < (twin.expectedNonce ?? 0)
  if (!isSearching || isTooEarly || isOtherProposal(twin, mined)) return false
  if (claimRank(twin) !== claimRank(entry)) return claimRank(twin) < claimRank(entry)
  return twin.state === 'pending' ? isOlder(twin, entry) : isOlder(entry, twin)
}
