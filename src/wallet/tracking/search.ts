import { type Hash, hexToNumber } from 'viem'
import { fetchCode, fetchNonce } from '@/core/chain/account'
import { latestBlock } from '@/core/chain/head'
import type { Network } from '@/core/chain/network'
import { fetchMined } from '@/core/chain/transactions'
import { larger } from '@/core/lib/bigint'
import type { ActivityEntry, EntryChanges } from '@/store/activity'
import { nonceUse, UNSETTLED_BLOCKS } from './nonceUse'
import { hasBetterClaim, holdsNamedOperation, isOtherProposal, owns, predates } from './ownership'
import { relayedTransactions } from './searchEvents'
import { settle } from './settle'
import { judge } from './verdict'

export interface Tracking {
  network: Network
  entry: ActivityEntry
  /** As `twinsOf` gives them. */
  twins: readonly ActivityEntry[]
}

/** A wallet sends within a few nonces of the account's next one. The limit spares the RPC a busy account's history. */
const MAX_NONCES = 32
/** How long a transaction that proves nothing holds the search for events back, in case a trace turns up. */
const UNPROVEN_BLOCKS = 5000n

const PRUNED =
  'The account has sent transactions since, and this RPC has pruned what would tell which. Try an archive node, or an explorer.'

/** `later` and `unproven` mean that the transaction has to be looked at again, so the search must not move past it. */
async function examine(
  { network, entry, twins }: Tracking,
  hash: Hash,
): Promise<EntryChanges | 'no' | 'later' | 'unproven'> {
  const mined = await fetchMined(network.rpc, hash)
  if (!mined) return 'later'
  const isNamed = holdsNamedOperation(entry, mined)
  if (!isNamed) {
    if (isOtherProposal(entry, mined) || predates(mined, entry) || twins.some((twin) => owns(twin, mined))) return 'no'
    if (twins.some((twin) => hasBetterClaim(twin, entry, mined))) return 'later'
  }
  const { outcome, detail } = await judge(network, entry, mined)
  if (outcome === 'unrelated' || outcome === 'retriable') return 'no'
  if (outcome === 'unverified' && !isNamed) return 'unproven'
  const settled = await settle(network.rpc, entry, mined, { state: outcome, detail })
  return isNamed ? settled : { ...settled, mined: { ...settled.mined, isFoundBySearch: true } }
}

/** Looks at what the account itself has sent since the wallet was asked. */
async function searchByNonce(tracking: Tracking): Promise<EntryChanges> {
  const { rpc } = tracking.network
  const { from, startBlock, searchedNonce } = tracking.entry
  const expectedNonce =
    tracking.entry.expectedNonce ?? (startBlock ? await fetchNonce(rpc, from, BigInt(startBlock)) : undefined)
  if (expectedNonce === undefined) return {}
  const progress: EntryChanges = { expectedNonce }
  let nonce = searchedNonce ?? expectedNonce
  const end = Math.min(await fetchNonce(rpc, from, 'latest'), expectedNonce + MAX_NONCES)
  if (nonce >= end) return progress

  const range = { first: BigInt(startBlock ?? 0), last: await latestBlock(rpc) }
  let isSettled = true
  while (nonce < end) {
    const { block, transactions, isPruned } = await nonceUse(rpc, from, nonce, { ...range })
    for (const { hash } of transactions) {
      const found = await examine(tracking, hash)
      if (typeof found === 'object') return found
      if (found !== 'no') isSettled = false
    }
    if (isPruned) isSettled = false
    if (isPruned && tracking.entry.state === 'notFound') progress.detail = PRUNED
    nonce = Math.max(nonce, ...transactions.map((tx) => hexToNumber(tx.nonce))) + 1
    range.first = block
    if (isSettled && block + UNSETTLED_BLOCKS <= range.last) progress.searchedNonce = nonce
  }
  return progress
}

/** Looks at what others have sent for the account, if it is a smart one. */
async function searchByEvents(tracking: Tracking): Promise<EntryChanges> {
  const { rpc } = tracking.network
  const { from, startBlock, searchedTo = startBlock } = tracking.entry
  if ((await fetchCode(rpc, from)) === '0x') return {}
  const searched = BigInt(searchedTo ?? 0)
  const range = { first: larger(searched - UNSETTLED_BLOCKS, BigInt(startBlock ?? 0)), last: await latestBlock(rpc) }
  const progress: EntryChanges = {}
  let isSettled = true
  for await (const { hashes, last } of relayedTransactions(rpc, from, range)) {
    for (const hash of hashes) {
      const found = await examine(tracking, hash)
      if (typeof found === 'object') return found
      if (found === 'later' || (found === 'unproven' && last + UNPROVEN_BLOCKS > range.last)) isSettled = false
    }
    if (isSettled && last > searched) progress.searchedTo = last.toString()
  }
  return progress
}

/** Searches the chain for the entry's calls, without the wallet's help. Gives their outcome, or how far it got. */
export async function searchChain(tracking: Tracking): Promise<EntryChanges> {
  if (tracking.network.unavailable.nonces) return {}
  // One search may need what the RPC does not serve, such as logs. That must not hide what the other finds.
  const own = await searchByNonce(tracking).catch((): EntryChanges => ({}))
  return own.mined ? own : { ...own, ...(await searchByEvents(tracking).catch(() => undefined)) }
}
