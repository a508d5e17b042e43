import type { Network } from '@/core/chain/network'
import { fetchSafe } from '@/core/chain/safe/safeState'
import { decodeExecution, isRejection, type SafeTransaction, safeArguments } from '@/core/chain/safe/safeTransaction'
import { describeProposal } from '@/core/explain/describeProposal'
import type { DecodeContext } from '@/core/explain/displayNames'
import { phraseText } from '@/core/explain/phrase'
import { type Proposal, proposalTransaction, signerCount } from '@/store/proposals'
import type { RequestCheck, WalletRequest } from './request'
import { heldProposals } from './safeNonces'

const fieldsOf = (transaction: SafeTransaction): string =>
  [...safeArguments(transaction), transaction.nonce].join().toLowerCase()

/** The other proposals here that want the same nonce. A Safe runs only one of them. */
export function rivalsOf(network: Network, transaction: SafeTransaction): Proposal[] {
  return heldProposals(network, transaction.safe).filter(
    (proposal) =>
      BigInt(proposal.nonce) === transaction.nonce && fieldsOf(proposalTransaction(proposal)) !== fieldsOf(transaction),
  )
}

/** What a call to `execTransaction` would run, where this browser holds proposals of that Safe. */
async function executedBy(network: Network, request: WalletRequest): Promise<SafeTransaction | undefined> {
  const { to: safe, data = '0x' } = request.kind === 'call' ? request.call : {}
  const call = decodeExecution(data)
  const held = safe ? heldProposals(network, safe) : []
  if (!safe || !call || held.length === 0) return undefined
  const transaction = { ...call, chainId: network.chainId, safe }
  const state = await fetchSafe(network.rpc, safe).catch(() => undefined)
  if (state) return { ...transaction, nonce: state.nonce }
  // Where the Safe cannot be read, the held copy still tells the nonce.
  return held
    .map(proposalTransaction)
    .find((each) => fieldsOf(each) === fieldsOf({ ...transaction, nonce: each.nonce }))
}

/** Why signing or executing should stop: it would end a rival. A cancellation is meant to, so it passes. */
export async function rivalWarnings(
  context: DecodeContext,
  request: WalletRequest,
  { safe }: Pick<RequestCheck, 'safe'>,
): Promise<string[]> {
  const transaction = request.kind === 'safe' ? safe?.transaction : await executedBy(context.network, request)
  if (!transaction || isRejection(transaction)) return []
  return rivalsOf(context.network, transaction).map((proposal) => {
    const rival = proposalTransaction(proposal)
    const signed = `${signerCount(proposal)} of ${proposal.confirmationsRequired} signed`
    if (isRejection(rival))
      return `Being cancelled: a cancellation of nonce ${rival.nonce} has been proposed (${signed}). If this runs first, nothing is cancelled.`
    const title = phraseText(describeProposal(rival, context), { ...context, unitOf: () => undefined })
    return `Same nonce: another proposal has nonce ${rival.nonce} (${signed}), and only one of them can run. The other is “${title}”.`
  })
}
