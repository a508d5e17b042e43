import { type Hash, hexToBigInt, hexToNumber, isAddressEqual } from 'viem'
import { fetchNonce } from '@/core/chain/account'
import { fetchHead, latestBlock } from '@/core/chain/head'
import { fetchMined, fetchReceipt, fetchTransaction, hasSucceeded, type MinedTx } from '@/core/chain/transactions'
import type { EntryChanges } from '@/store/activity'
import type { WalletProvider } from '../signers/signer'
import { type BatchStatus, batchStatus } from './batchStatus'
import { callOf, includesRequest, isDirectCall } from './matching'
import { nonceUse } from './nonceUse'
import { isOlder, owns, predates } from './ownership'
import { nonceIn } from './readNonce'
import { searchChain, type Tracking } from './search'
import { settle } from './settle'
import { judge } from './verdict'

/** Past TRON's finality, and past the lag between the nodes behind one URL. */
const EXPIRY_MARGIN_MS = 60_000

const REPLACED = {
  state: 'replaced',
  detail: 'A different transaction was mined in its place, so this call did not run as typed.',
} as const
const CANCELLED = {
  state: 'cancelled',
  detail: 'An empty transaction took its place, so the call did not run.',
} as const
const MISNAMED = {
  state: 'unverified',
  detail: 'The wallet names a transaction that is not this one. Callboard keeps looking.',
} as const

const BY_REPORT: Record<BatchStatus['reported'], EntryChanges> = {
  pending: { state: 'pending' },
  unknown: { state: 'notFound' },
  dropped: {
    state: 'notFound',
    detail: 'The wallet says that the batch was not mined, but it may have gone out first.',
  },
  confirmed: {
    state: 'unverified',
    detail: 'The wallet says that it was mined, but names no transaction. Callboard keeps looking.',
  },
  failed: {
    state: 'unverified',
    detail:
      'The wallet says that it failed, but names no transaction. It says so too of one that was sped up, so Callboard keeps looking.',
  },
}

export const isProven = ({ state }: EntryChanges): boolean => state === 'confirmed' || state === 'reverted'

const isCancellation = ({ tx }: MinedTx): boolean =>
  Boolean(tx.to && isAddressEqual(tx.to, tx.from)) && tx.input === '0x' && hexToBigInt(tx.value) === 0n

/** What a transaction that the wallet named shows, once it is mined. */
async function judgeNamed({ network, entry, twins }: Tracking, mined: MinedTx): Promise<EntryChanges> {
  const belongsToOlderTwin =
    isDirectCall(entry, mined.tx) && twins.some((twin) => isOlder(twin, entry) && twin.hash === mined.tx.hash)
  if (belongsToOlderTwin || predates(mined, entry)) return MISNAMED
  const { outcome, detail } = await judge(network, entry, mined)
  if (outcome === 'retriable') {
    return { state: 'notFound', detail: 'A transaction that carried it reverted, but it is still signed and can run.' }
  }
  if (outcome !== 'unrelated') return settle(network.rpc, entry, mined, { state: outcome, detail })
  // The user may have edited the call in the wallet.
  const isEdited = isAddressEqual(mined.tx.from, entry.from) && entry.kind === 'call'
  return isEdited ? settle(network.rpc, entry, mined, REPLACED) : MISNAMED
}

/** A wallet that was asked for all or none may still send a batch as a transaction for each call. */
function judgeParts({ network, entry }: Tracking, parts: readonly MinedTx[], last: MinedTx): Promise<EntryChanges> {
  const done = parts.filter(
    (part) => isAddressEqual(part.tx.from, entry.from) && hasSucceeded(part.receipt) && !predates(part, entry),
  )
  const hasRun = includesRequest(
    entry,
    done.map(({ tx }) => callOf(tx)),
  )
  const detail = 'It was sent as several transactions, and not every call is proven to have run.'
  return settle(network.rpc, entry, last, hasRun ? { state: 'confirmed' } : { state: 'unverified', detail })
}

/** `undefined` until the node has every one of them mined. */
async function settleNamed(tracking: Tracking, hashes: readonly Hash[]): Promise<EntryChanges | undefined> {
  const found = await Promise.all(hashes.map((hash) => fetchMined(tracking.network.rpc, hash)))
  const parts = found.filter((part) => part !== undefined)
  const last = parts.at(-1)
  if (!last || parts.length < hashes.length) return undefined
  return parts.length === 1 ? judgeNamed(tracking, last) : judgeParts(tracking, parts, last)
}

/** Once the entry's own nonce is used, whatever used it is the outcome. */
async function settleByNonce({ network, entry, twins }: Tracking, nonce: number): Promise<EntryChanges | undefined> {
  const { rpc } = network
  if ((await fetchNonce(rpc, entry.from, 'latest')) <= nonce) return undefined
  const range = { first: BigInt(entry.startBlock ?? 0), last: await latestBlock(rpc) }
  const tx = (await nonceUse(rpc, entry.from, nonce, range)).transactions.find(
    (each) => hexToNumber(each.nonce) === nonce,
  )
  const mined = tx && (await fetchMined(rpc, tx.hash))
  if (!mined) {
    const detail =
      'Its nonce has been used, but this RPC cannot say by which transaction. Look the account up in an explorer.'
    return { state: 'notFound', detail }
  }
  if (tx.hash !== entry.hash && twins.some((twin) => twin.hash === tx.hash || (isProven(twin) && owns(twin, mined)))) {
    return {
      state: 'replaced',
      detail: 'Another transaction in this list was mined with its nonce, so this one never will be.',
    }
  }
  const { outcome, detail } = await judge(network, entry, mined)
  if (outcome !== 'unrelated' && outcome !== 'retriable') return settle(rpc, entry, mined, { state: outcome, detail })
  return settle(rpc, entry, mined, isCancellation(mined) ? CANCELLED : REPLACED)
}

/** Such a transaction cannot be replaced, and nodes show it only once it is mined. */
async function locateExpiring(tracking: Tracking, hash: Hash, expiresAt: number): Promise<EntryChanges> {
  const { rpc } = tracking.network
  // The head comes first: only a receipt that is missing after it proves anything.
  const { timestamp } = await fetchHead(rpc)
  if (await fetchReceipt(rpc, hash)) return (await settleNamed(tracking, [hash])) ?? { state: 'pending' }
  if (Number(timestamp) * 1000 <= expiresAt + EXPIRY_MARGIN_MS) return { state: 'pending' }
  return { state: 'expired', detail: 'It was not mined before it expired, so the call did not run and never will.' }
}

/** A new transaction takes a moment to travel from the wallet's node to ours. */
function isFresh({ network, entry: { sentAt } }: Tracking): boolean {
  return sentAt !== undefined && Date.now() - sentAt < Math.max(5000, 3000 * network.blockTime)
}

/** What the wallet's answer leads to. Unless that is a proof, it only stands while the chain shows nothing better. */
async function followWallet(tracking: Tracking, wallet?: WalletProvider): Promise<EntryChanges> {
  const { network, entry } = tracking
  if (entry.kind === 'batch') {
    const status = wallet && (await batchStatus(wallet, entry.batch.id))
    if (!status) return {}
    // The wallet's node may be ahead of ours.
    return status.hashes.length > 0
      ? ((await settleNamed(tracking, status.hashes)) ?? { state: 'pending' })
      : BY_REPORT[status.reported]
  }
  if (!entry.hash) return {}
  const named = await settleNamed(tracking, [entry.hash])
  if (named) return named
  const tx = await fetchTransaction(network.rpc, entry.hash)
  const state = tx || isFresh(tracking) ? 'pending' : 'notFound'
  return { state, nonce: entry.nonce ?? nonceIn(entry, tx), ...(tx && { wasBroadcast: true }) }
}

/** What is now true of an entry. The wallet's word only says where to look first: the chain settles it. */
export async function locate(tracking: Tracking, wallet?: WalletProvider): Promise<EntryChanges> {
  const { hash, expiresAt, proposal } = tracking.entry
  if (proposal) return (await import('./locateProposal')).locateProposal(tracking.network, tracking.entry, proposal)
  if (hash && expiresAt) return locateExpiring(tracking, hash, expiresAt)
  const reported = await followWallet(tracking, wallet)
  if (isProven(reported)) return reported
  // A node can keep a replaced transaction around, so being known does not end the search.
  const { nonce } = reported
  return { ...reported, ...(await (nonce === undefined ? searchChain(tracking) : settleByNonce(tracking, nonce))) }
}
