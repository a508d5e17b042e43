import * as v from 'valibot'
import { type Hash, isHash } from 'viem'
import { errorLayers } from '@/core/chain/rpc/errorLayers'
import type { Rpc } from '@/core/chain/rpc/rpc'
import {
  fetchReceipt,
  fetchTransaction,
  hasSucceeded,
  type MinedReceipt,
  type RpcTransaction,
} from '@/core/chain/transactions'
import { within } from '@/core/lib/within'
import { type ActivityEntry, type Batch, entryCalls } from '@/store/activity'
import { hexSchema } from '@/store/schemas'
import type { WalletProvider } from '../signers/signer'
import { followProposal, safeOutcome } from './safe'
import { toMined } from './settle'
import { carries, safeVerdict, userOperationFailed, type Verdict } from './verdict'

type News = Partial<ActivityEntry>

const UNKNOWN_BATCH = 5730
const WALLET_WAIT_MS = 15_000
const OLDER_STATUSES: Readonly<Record<string, number>> = { PENDING: 100, CONFIRMED: 200 }

const statusSchema = v.object({
  status: v.union([v.number(), v.string()]),
  receipts: v.nullish(v.array(v.object({ transactionHash: hexSchema, status: v.unknown() })), []),
})

/** EIP-5792's classes of status, by their hundreds. */
const CLAIMS = { 1: 'pending', 2: 'confirmed', 4: 'dropped', 5: 'reverted', 6: 'partial' } as const

interface Report {
  claim: (typeof CLAIMS)[keyof typeof CLAIMS] | 'unknown'
  hashes: Hash[]
}

/** `undefined` when the wallet has nothing usable to say. */
async function askWallet(wallet: WalletProvider, id: string): Promise<Report | undefined> {
  try {
    const answer = await wallet.request({ method: 'wallet_getCallsStatus', params: [id] })
    const { status, receipts } = v.parse(statusSchema, answer)
    const claim: Report['claim'] | undefined = CLAIMS[Math.floor((OLDER_STATUSES[status] ?? Number(status)) / 100) as 1]
    const hasFailure = receipts.some((receipt) => Number(receipt.status) === 0)
    // A Safe repeats its one receipt for each call.
    const hashes = [...new Set(receipts.map(({ transactionHash }) => transactionHash))]
    return claim && { claim: (claim as string) === 'confirmed' && hasFailure ? 'partial' : claim, hashes }
  } catch (error) {
    return errorLayers(error).some(({ code }) => code === UNKNOWN_BATCH) ? { claim: 'unknown', hashes: [] } : undefined
  }
}

const NONE_RAN: Verdict = { state: 'reverted', detail: 'The batch reverted, so none of its calls took effect.' }
const DROPPED: Verdict = { state: 'notSent', detail: 'The wallet says that the batch was not mined, and will not be.' }
const UNNAMED: Verdict = { state: 'unverified', detail: 'The wallet says that it was mined, but names no transaction.' }

interface MinedPart {
  tx: RpcTransaction
  receipt: MinedReceipt
}

/** The wallet's word is not enough for Confirmed: the chain's receipts have to bear it out. */
function judgeBatch(entry: ActivityEntry, id: string, parts: readonly MinedPart[], claim?: Report['claim']): Verdict {
  const { from } = entry
  const logs = parts.flatMap(({ receipt }) => receipt.logs)
  const proposalOutcome = isHash(id) ? safeOutcome(logs, from, id) : undefined
  if (proposalOutcome) return safeVerdict(proposalOutcome)
  const failed = parts.filter(
    ({ receipt }) =>
      hasSucceeded(receipt) === false ||
      userOperationFailed(receipt, from) ||
      safeOutcome(receipt.logs, from) === 'failure',
  )
  if (failed.length === parts.length) return NONE_RAN
  if (claim !== 'confirmed' || failed.length > 0) {
    return { state: 'unverified', detail: 'Some of the calls failed, and others may have run. Its trace will show.' }
  }
  const isCarried = entryCalls(entry).every((call) => parts.some(({ tx }) => carries(tx, call)))
  return isCarried && parts.every(({ receipt }) => hasSucceeded(receipt))
    ? { state: 'confirmed' }
    : {
        state: 'unverified',
        detail: 'What was mined does not prove that every call ran as typed. Its trace will show.',
      }
}

/** What is now true of a batch. Only its wallet can name its transaction, unless the sender is a Safe. */
export async function locateBatch(
  rpc: Rpc,
  entry: ActivityEntry,
  { id }: Batch,
  wallet?: WalletProvider,
): Promise<News> {
  const report = wallet && (await within(WALLET_WAIT_MS, askWallet(wallet, id)))

  async function settle(hashes: readonly Hash[]): Promise<News | undefined> {
    const parts: MinedPart[] = []
    for (const hash of hashes) {
      const [receipt, tx] = await Promise.all([fetchReceipt(rpc, hash), fetchTransaction(rpc, hash)])
      if (!receipt || !tx) return undefined
      parts.push({ tx, receipt })
    }
    const last = parts.at(-1)
    return last && { detail: undefined, ...judgeBatch(entry, id, parts, report?.claim), mined: toMined(last.receipt) }
  }

  if (report && report.claim !== 'pending' && report.claim !== 'unknown') {
    if (report.claim === 'dropped') return DROPPED
    if (report.hashes.length === 0) return report.claim === 'reverted' ? NONE_RAN : UNNAMED
    // The wallet's node may be ahead of ours.
    return (await settle(report.hashes)) ?? { state: 'pending' }
  }
  const state = report ? (report.claim === 'pending' ? 'pending' : 'notFound') : entry.state
  const execution = isHash(id) ? followProposal(rpc, entry, id, (hash) => settle([hash])) : undefined
  // An RPC that serves no logs must not hide what the wallet said.
  return { state, ...(await execution?.catch(() => undefined)) }
}
