import type { Hex } from 'viem'
import type { Network } from '@/core/chain/network'
import type { Confirmation } from '@/core/chain/safe/confirmations'
import { librariesByAddress, librariesOn, safeSteps } from '@/core/chain/safe/libraries'
import { newId } from '@/core/lib/newId'
import type { CheckedSafeTransaction } from '@/core/review/envelopes/safeTransaction'
import { type ActivityEntry, activity, changeEntry, isOpen, isRefused } from '@/store/activity'
import { mergeProposals, type Proposal, proposalId, proposals } from '@/store/proposals'
import type { Signer } from '../signers/signer'
import type { SafeRequest } from './request'
import { startingPoint } from './startingPoint'

export type KeptConfirmation = Confirmation & Proposal['confirmations'][number]

export function toProposal(
  { transaction, hashes, state }: CheckedSafeTransaction,
  confirmations: readonly KeptConfirmation[],
): Proposal {
  const { chainId, safe, to, value, data, operation, safeTxGas, baseGas, gasPrice, gasToken, refundReceiver, nonce } =
    transaction
  return {
    ...{ chainId, safe, to, value: String(value), data, operation },
    ...{ safeTxGas: String(safeTxGas), baseGas: String(baseGas), gasPrice: String(gasPrice), gasToken, refundReceiver },
    nonce: String(nonce),
    safeTxHash: hashes.digest,
    confirmationsRequired: state.threshold,
    confirmations: confirmations.filter(({ isBySending }) => !isBySending),
  }
}

/** A proposal that has a signature can run, whatever became of an earlier prompt for it. */
function reviveEntry({ chainId, safeTxHash }: Proposal): Promise<boolean> | undefined {
  const entries = [...activity.get().values()].filter(
    (entry) => entry.proposal?.hash === safeTxHash && entry.chainId === chainId,
  )
  const refused = entries.some(isOpen) ? undefined : entries.at(-1)
  return refused && isRefused(refused) ? changeEntry(refused.id, { state: 'pending', detail: undefined }) : undefined
}

/** Saves a proposal, keeping the signatures of any copy that is here already. */
export async function keepProposal(
  checked: CheckedSafeTransaction,
  confirmations: readonly KeptConfirmation[],
): Promise<void> {
  const proposal = toProposal(checked, confirmations)
  const id = proposalId(proposal.chainId, proposal.safeTxHash)
  await Promise.all([
    proposals.update(id, (stored) => (stored ? mergeProposals(proposal, stored) : proposal)),
    proposal.confirmations.length > 0 && reviveEntry(proposal),
  ])
}

/** Stops counting the stored signatures that were examined and proved nothing. None is ever deleted for that. */
export function doubtSignatures(id: string, examined: readonly Hex[], proven: readonly Confirmation[]): void {
  const isNewDoubt = ({ signature, isUnproven }: KeptConfirmation): boolean =>
    !isUnproven && examined.includes(signature) && !proven.some((each) => each.signature === signature)
  if (!proposals.get().get(id)?.confirmations.some(isNewDoubt)) return
  const marked = (each: KeptConfirmation): KeptConfirmation => (isNewDoubt(each) ? { ...each, isUnproven: true } : each)
  void proposals.update(id, (stored) => stored && { ...stored, confirmations: stored.confirmations.map(marked) })
}

/** The entry that follows this transaction, if one does. */
export function proposalEntry(networkKey: string, hash: string, entries = activity.get()): ActivityEntry | undefined {
  const isLive = (entry: ActivityEntry): boolean => !isRefused(entry) && entry.state !== 'reset'
  return [...entries.values()].findLast(
    (entry) => entry.proposal?.hash === hash && entry.networkKey === networkKey && isLive(entry),
  )
}

/** An Activity entry whose sender is the Safe, and whose calls are the Safe's own. */
export async function newProposalEntry(
  network: Network,
  signer: Signer,
  { transaction, state, hashes }: CheckedSafeTransaction,
  { title, origin }: Pick<SafeRequest, 'title' | 'origin'>,
): Promise<ActivityEntry> {
  const [{ startBlock, startBlockHash, chainInstance }, steps] = await Promise.all([
    startingPoint(network, signer),
    // Without an RPC, Safe's own deployments are still known by their addresses.
    safeSteps(transaction, librariesOn(network.rpc)).catch(() => safeSteps(transaction, librariesByAddress)),
  ])
  const common = {
    ...{ id: newId(), networkKey: network.key, ephemeral: network.ephemeral, chainId: network.chainId },
    ...{ from: transaction.safe, title, createdAt: Date.now(), startBlock, startBlockHash, chainInstance },
    state: 'signing' as const,
    proposal: {
      hash: hashes.digest,
      nonce: String(transaction.nonce),
      since: { block: String(state.block), nonce: String(state.nonce) },
      hasDelegateCall: steps.some(({ isDelegateCall }) => isDelegateCall) || undefined,
    },
  }
  const calls = steps.map(({ to, data, value, isDelegateCall }, at) => {
    const given = origin?.kind === 'batch' ? origin.calls[at]?.title : undefined
    return { to, data, value: String(value), title: given ?? `${isDelegateCall ? 'Delegatecall' : 'Call'} ${at + 1}` }
  })
  const [only] = calls.length === 1 && !common.proposal.hasDelegateCall ? calls : []
  return only ? { ...only, ...common, kind: 'call' } : { ...common, kind: 'batch', batch: { id: hashes.digest, calls } }
}

/** Has Activity follow a proposal that is being executed from here, whoever signed it. */
export async function followProposal(
  network: Network,
  signer: Signer,
  checked: CheckedSafeTransaction,
  title: string,
): Promise<void> {
  const entry = await newProposalEntry(network, signer, checked, { title })
  const earlier = proposalEntry(network.key, checked.hashes.digest)
  if (!earlier || earlier.mined) await activity.put(entry.id, { ...entry, state: 'pending' })
  await keepProposal(checked, checked.confirmations)
}
