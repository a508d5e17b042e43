import { hexToBigInt, hexToNumber, isAddressEqual } from 'viem'
import type { MinedTx } from '@/core/chain/transactions'
import { type ActivityEntry, entryCalls, isOpen } from '@/store/activity'
import { includesAnyCall } from './matching'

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

/** Whether the transaction has settled the entry, or is about to. A wallet may have named an older one by mistake. */
export function owns(entry: ActivityEntry, mined: MinedTx): boolean {
  if (entry.mined) return entry.state !== 'replaced' && entry.mined.hash === mined.tx.hash
  const isNamed = entry.hash?.toLowerCase() === mined.tx.hash && !predates(mined, entry)
  return isNamed || (entry.nonce !== undefined && entry.nonce === nonceOf(entry, mined))
}

export const isOlder = (a: ActivityEntry, b: ActivityEntry): boolean =>
  a.createdAt === b.createdAt ? a.id < b.id : a.createdAt < b.createdAt

/**
 * One transaction settles one entry. Of several that are searching for it, the newest open one takes it, since people
 * send again when they believe that the first try failed.
 */
export function hasBetterClaim(twin: ActivityEntry, entry: ActivityEntry, mined: MinedTx): boolean {
  const isSearching = (isOpen(twin) || twin.state === 'unverified') && !twin.mined && twin.nonce === undefined
  const isRefused = entry.state === 'rejected' || entry.state === 'notSent'
  const isTooEarly =
    predates(mined, twin) || (nonceOf(twin, mined) ?? Number.POSITIVE_INFINITY) < (twin.expectedNonce ?? 0)
  return isSearching && !isTooEarly && (isRefused || isOlder(entry, twin))
}
