import type { Network } from '@/core/chain/network'
import { fetchChainInstance, isDevelopmentNode } from '@/core/chain/networks/chainInstance'
import { fetchBlockHash, fetchTransaction } from '@/core/chain/transactions'
import {
  type ActivityEntry,
  activity,
  changeEntry,
  type EntryChanges,
  isRefused,
  isUnsettled,
  type Mined,
} from '@/store/activity'
import type { WalletProvider } from '../signers/signer'
import { isProven, locate } from './locate'
import { givesWay, twinsOf } from './ownership'
import { searchChain, type Tracking } from './search'
import { NOT_MINED } from './settle'

/** How long a mined transaction is watched for a reorg: past Ethereum's finality. */
const REORG_WATCH_MS = 15 * 60_000
/** How long that watch waits for a node that has the block. */
const MAX_WATCH_MS = 30 * 24 * 60 * 60_000
/** How long the chain is watched for a call that the wallet says it did not send. */
const REFUSAL_WATCH_MS = 5 * 60_000
/** A wallet can send and never answer, so after this the chain is searched with the prompt still open. */
const SILENT_WALLET_MS = 20_000

export function needsTracking(entry: ActivityEntry, now: number): boolean {
  const { mined, refusedAt = entry.createdAt } = entry
  if (mined) return now - mined.seenAt < (mined.isWatched ? MAX_WATCH_MS : REORG_WATCH_MS)
  // An owner's signature comes back to the page, and no wallet broadcasts it.
  if (entry.proposal && (entry.state === 'signing' || isRefused(entry))) return false
  if (isRefused(entry)) return !entry.ephemeral && now - refusedAt < REFUSAL_WATCH_MS
  return isUnsettled(entry)
}

/** A node that was restarted from a saved state is a new instance too, but still has its blocks. */
async function wasReset({ network, entry: { chainInstance, startBlock, startBlockHash } }: Tracking): Promise<boolean> {
  if (!chainInstance || !startBlock) return false
  const instance = await fetchChainInstance(network)
  if (!instance || instance === chainInstance) return false
  return (await fetchBlockHash(network.rpc, BigInt(startBlock))) !== startBlockHash
}

/** A public node that lacks the block is only behind. A development node that lacks it has been taken back. */
async function wasUndone(network: Network, { hash }: Mined): Promise<boolean> {
  return (await isDevelopmentNode(network)) && !(await fetchTransaction(network.rpc, hash))?.blockNumber
}

async function findNews(tracking: Tracking, wallet?: WalletProvider): Promise<EntryChanges> {
  const { network, entry, twins } = tracking
  const { mined } = entry
  if (entry.state === 'signing') return Date.now() - entry.createdAt < SILENT_WALLET_MS ? {} : searchChain(tracking)
  if (await wasReset(tracking)) return isRefused(entry) ? {} : { ...NOT_MINED, state: 'reset', detail: undefined }
  if (isRefused(entry)) {
    const found = await searchChain(tracking)
    return found.mined
      ? { ...found, detail: 'The wallet said that it was not sent, but this very call was mined.' }
      : found
  }
  if (!mined) return locate(tracking, wallet)

  const again = async (detail?: string): Promise<EntryChanges> => {
    const lost = { ...NOT_MINED, state: 'notFound', detail } as const
    return { ...lost, ...(await locate({ ...tracking, entry: { ...entry, ...lost } }, wallet)) }
  }
  if (isProven(entry) && twins.some((twin) => givesWay(entry, twin))) return again()
  const blockHash = await fetchBlockHash(network.rpc, BigInt(mined.blockNumber))
  const isGone = blockHash ? blockHash !== mined.blockHash : await wasUndone(network, mined)
  if (isGone) return again('The block that held it is no longer part of the chain.')
  const found = isProven(entry) || entry.state === 'cancelled' || entry.proposal ? {} : await locate(tracking, wallet)
  if (isProven(found)) return found
  const isFinal = blockHash && Date.now() - mined.seenAt >= REORG_WATCH_MS
  return isFinal ? { mined: { ...mined, isWatched: undefined } } : {}
}

/** Looks an entry up once, and stores and gives what has changed. Rejects when the RPC fails: that is no news. */
export async function trackEntry(network: Network, id: string, wallet?: WalletProvider): Promise<EntryChanges> {
  const twinsNow = (entry: ActivityEntry): ActivityEntry[] => twinsOf(entry, [...activity.get().values()])
  const entry = activity.get().get(id)
  if (!entry || !needsTracking(entry, Date.now())) return {}
  const twins = twinsNow(entry)
  const news = await findNews({ network, entry, twins }, wallet)
  if (Object.entries(news).every(([field, value]) => value === entry[field as keyof ActivityEntry])) return {}

  // News is stale if a twin has taken its transaction, or another tab has learnt more, such as the hash.
  const hash = news.mined?.hash
  const holders = (all: readonly ActivityEntry[]): number =>
    all.filter((twin) => hash && twin.mined?.hash === hash).length
  if (activity.get().get(id) !== entry || holders(twinsNow(entry)) > holders(twins)) return {}
  await changeEntry(id, news)
  return news
}
