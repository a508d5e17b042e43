import { type Hash, hexToNumber } from 'viem'
import { fetchNonce } from '@/core/chain/account'
import { fetchHead } from '@/core/chain/head'
import type { Network } from '@/core/chain/network'
import type { Rpc } from '@/core/chain/rpc/rpc'
import { RpcError } from '@/core/chain/rpc/rpcError'
import { fetchBlockHash, fetchReceipt, fetchTransaction, findByNonce } from '@/core/chain/transactions'
import { type ActivityEntry, entryCall, isOpen } from '@/store/activity'
import type { WalletProvider } from '../signers/signer'
import { locateBatch } from './batch'
import { followProposal } from './safe'
import { settle } from './settle'
import { isSameCall } from './verdict'

type News = Partial<ActivityEntry>

/** How long a mined transaction is watched for a reorg: past Ethereum's finality. */
const REORG_WATCH_MS = 15 * 60_000
/** Past TRON's finality, and past the lag between the nodes behind one URL. */
const EXPIRY_MARGIN_MS = 60_000

export function needsTracking(entry: ActivityEntry, now: number): boolean {
  if (entry.state === 'signing') return false
  return isOpen(entry) || (entry.mined !== undefined && now - entry.mined.seenAt < REORG_WATCH_MS)
}

/** A new transaction takes a moment to travel from the wallet's node to ours. */
function isFresh({ sentAt }: ActivityEntry, { blockTime }: Network): boolean {
  return sentAt !== undefined && Date.now() - sentAt < Math.max(5000, 3000 * blockTime)
}

async function findReplacement(
  rpc: Rpc,
  entry: ActivityEntry,
  others: readonly ActivityEntry[],
): Promise<News | undefined> {
  const nonce = entry.nonce ?? entry.expectedNonce
  if (nonce === undefined || (await fetchNonce(rpc, entry.from, 'latest')) <= nonce) return undefined
  const range = { first: BigInt(entry.startBlock ?? 0), last: (await fetchHead(rpc)).number }
  const tx = await findByNonce(rpc, entry.from, nonce, range)
  if (!tx) {
    const detail =
      'Its nonce has been used, but this RPC cannot say by which transaction. Look the account up in an explorer.'
    return entry.nonce === undefined ? undefined : { state: 'notFound', detail }
  }
  // With a guessed nonce, another call there proves nothing, and neither does one that is a different entry's.
  const isOthers = others.some((other) => other.hash === tx.hash || other.mined?.hash === tx.hash)
  if (entry.nonce === undefined && (isOthers || !isSameCall(tx, entryCall(entry)))) return { expectedNonce: undefined }
  if (isOthers) {
    return {
      state: 'replaced',
      nonce,
      detail: 'Another transaction in this list was mined with its nonce, so this one never will be.',
    }
  }
  return settle(rpc, entry, tx.hash)
}

/** A Safe answers with its proposal's hash, which no node knows. */
async function findExecution(rpc: Rpc, entry: ActivityEntry): Promise<News | undefined> {
  if (!entry.hash || entry.nonce !== undefined) return undefined
  return followProposal(rpc, entry, entry.hash, (hash) => settle(rpc, entry, hash))
}

/** Such a transaction cannot be replaced, and nodes show it only once it is mined. */
async function locateExpiring(rpc: Rpc, entry: ActivityEntry, hash: Hash, expiresAt: number): Promise<News> {
  // The head comes first: only a receipt that is missing after it proves anything.
  const { timestamp } = await fetchHead(rpc)
  if (await fetchReceipt(rpc, hash)) return (await settle(rpc, entry, hash)) ?? { state: 'pending' }
  if (Number(timestamp) * 1000 <= expiresAt + EXPIRY_MARGIN_MS) return { state: 'pending' }
  return { state: 'expired', detail: 'It was not mined before it expired, so the call did not run and never will.' }
}

async function locate(network: Network, entry: ActivityEntry, others: readonly ActivityEntry[]): Promise<News> {
  const { rpc } = network
  if (entry.hash && entry.expiresAt) return locateExpiring(rpc, entry, entry.hash, entry.expiresAt)
  if (entry.hash) {
    const settled = await settle(rpc, entry, entry.hash)
    if (settled) return settled
    const tx = await fetchTransaction(rpc, entry.hash)
    const nonce = tx?.from.toLowerCase() === entry.from.toLowerCase() ? hexToNumber(tx.nonce) : entry.nonce
    // A node can keep a replaced transaction around, so being known does not end the search.
    const replaced = await findReplacement(rpc, { ...entry, nonce }, others).catch(passUnsupported)
    if (replaced?.state) return replaced
    if (tx) return { state: 'pending', nonce }
    return {
      state: isFresh(entry, network) ? 'pending' : 'notFound',
      ...replaced,
      ...(await findExecution(rpc, entry)),
    }
  }
  return { state: 'notFound', ...(await findReplacement(rpc, entry, others).catch(passUnsupported)) }
}

/** A chain without nonces has no replacements. */
function passUnsupported(error: unknown): undefined {
  if (error instanceof RpcError && error.kind === 'unsupported') return undefined
  throw error
}

/** Looks a transaction up once, and gives what is now true of it. Throws when the RPC fails: that is no news. */
export async function trackEntry(
  network: Network,
  entry: ActivityEntry,
  others: readonly ActivityEntry[],
  wallet?: WalletProvider,
): Promise<News> {
  const { mined, batch } = entry
  const find = (open: ActivityEntry): Promise<News> =>
    batch ? locateBatch(network.rpc, open, batch, wallet) : locate(network, open, others)
  if (!mined) return find(entry)
  if ((await fetchBlockHash(network.rpc, BigInt(mined.blockNumber))) === mined.blockHash) return {}
  const orphaned = { mined: undefined, spedUp: undefined, revert: undefined, searchedTo: undefined }
  const detail = 'The block that held it is no longer part of the chain.'
  return { ...orphaned, detail, ...(await find({ ...entry, ...orphaned, state: 'notFound' })) }
}
