import { type Hash, hexToNumber, isHash } from 'viem'
import { fetchCode, fetchNonce } from '@/core/chain/account'
import { operationEvents } from '@/core/chain/accounts/events'
import { latestBlock } from '@/core/chain/head'
import type { Network } from '@/core/chain/network'
import { fetchMined, findByNonce } from '@/core/chain/transactions'
import { larger } from '@/core/lib/bigint'
import type { ActivityEntry, EntryChanges } from '@/store/activity'
import { hasBetterClaim, owns, predates } from './ownership'
import { relayedTransactions } from './searchEvents'
import { settle } from './settle'
import { answeredId, judge } from './verdict'

export interface Tracking {
  network: Network
  entry: ActivityEntry
  /** As `twinsOf` gives them. */
  twins: readonly ActivityEntry[]
}

/** A wallet sends within a few nonces of the account's next one. The limit spares the RPC a busy account's history. */
const MAX_NONCES = 32
/** Newer blocks are searched again each time: they can be reorganised, and a lagging node hides their logs. */
const UNSETTLED_BLOCKS = 12n

/** `later` means that the transaction has to be looked at again, so the search must not move past it. */
async function examine({ network, entry, twins }: Tracking, hash: Hash): Promise<EntryChanges | 'no' | 'later'> {
  const mined = await fetchMined(network.rpc, hash)
  if (!mined) return 'later'
  const events = operationEvents(mined.receipt.logs, entry.from)
  const isNamed = events.some(({ id }) => id === answeredId(entry))
  if (!isNamed) {
    // A proposal with another hash is another proposal, even if it makes the same call.
    const isOtherProposal = isHash(answeredId(entry) ?? '') && events.some(({ kind }) => kind === 'safe')
    if (isOtherProposal || predates(mined, entry) || twins.some((twin) => owns(twin, mined))) return 'no'
    if (twins.some((twin) => hasBetterClaim(twin, entry, mined))) return 'later'
  }
  const { outcome, detail } = await judge(network, entry, mined)
  const isProven = outcome === 'confirmed' || outcome === 'reverted'
  if (isProven || (outcome === 'unverified' && isNamed))
    return settle(network.rpc, entry, mined, { state: outcome, detail })
  return outcome === 'unverified' ? 'later' : 'no'
}

/** Looks at what the account itself has sent since the wallet was asked. */
async function searchByNonce(tracking: Tracking): Promise<EntryChanges> {
  const { rpc } = tracking.network
  const { from, expectedNonce, startBlock = 0, searchedNonce } = tracking.entry
  if (expectedNonce === undefined) return {}
  let nonce = searchedNonce ?? expectedNonce
  const end = Math.min(await fetchNonce(rpc, from, 'latest'), expectedNonce + MAX_NONCES)
  if (nonce >= end) return {}

  const range = { first: BigInt(startBlock), last: await latestBlock(rpc) }
  const progress: EntryChanges = {}
  let isSettled = true
  while (nonce < end) {
    const { block, transactions } = await findByNonce(rpc, from, nonce, range)
    for (const { hash } of transactions) {
      const found = await examine(tracking, hash)
      if (typeof found === 'object') return found
      if (found === 'later') isSettled = false
    }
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
  const range = {
    first: larger(BigInt(searchedTo ?? 0) - UNSETTLED_BLOCKS, BigInt(startBlock ?? 0)),
    last: await latestBlock(rpc),
  }
  const progress: EntryChanges = {}
  let isSettled = true
  for await (const { hashes, last } of relayedTransactions(rpc, from, range)) {
    for (const hash of hashes) {
      const found = await examine(tracking, hash)
      if (typeof found === 'object') return found
      if (found === 'later') isSettled = false
    }
    if (isSettled) progress.searchedTo = last.toString()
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
