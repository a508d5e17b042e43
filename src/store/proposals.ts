import * as v from 'valibot'
import type { Hash } from 'viem'
import type { Network } from '@/core/chain/network'
import type { SafeTransaction } from '@/core/chain/safe/safeTransaction'
import { type ActivityEntry, activity, isRefused } from './activity'
import { collection } from './collection'
import { addressSchema, chainIdSchema, digitsSchema, hexSchema } from './schemas'

/** The fields are named as in Safe's service, so that a proposal's JSON is also its link's and its file's text. */
const proposalSchema = v.object({
  chainId: chainIdSchema,
  safe: addressSchema,
  to: addressSchema,
  value: digitsSchema,
  data: hexSchema,
  operation: v.picklist([0, 1]),
  safeTxGas: digitsSchema,
  baseGas: digitsSchema,
  gasPrice: digitsSchema,
  gasToken: addressSchema,
  refundReceiver: addressSchema,
  nonce: digitsSchema,
  safeTxHash: hexSchema,
  /** The threshold when it was last read. */
  confirmationsRequired: v.number(),
  /** A workspace file can hold anything, so these are verified again wherever they are used. */
  confirmations: v.array(
    v.object({
      owner: addressSchema,
      signature: hexSchema,
      /** It did not verify when it was last looked at. The RPC may have been wrong, so it is kept. */
      isUnproven: v.optional(v.boolean()),
    }),
  ),
})

export type Proposal = v.InferOutput<typeof proposalSchema>

/** Safe transactions with the signatures collected so far, by `proposalId`. */
export const proposals = collection('proposals', proposalSchema)

/** A Safe before 1.3.0 has the same hash on every chain. */
export const proposalId = (chainId: number, safeTxHash: Hash): string => `${chainId}:${safeTxHash.toLowerCase()}`

/** As many as a link is read with. */
const MAX_CONFIRMATIONS = 200

/** Joins by signature, not by owner, and keeps one's own first, so that false ones cannot displace a true one. */
export function mergeProposals(mine: Proposal, theirs: Proposal): Proposal {
  const own = new Set(mine.confirmations.map(({ signature }) => signature))
  const all = [...mine.confirmations, ...theirs.confirmations.filter(({ signature }) => !own.has(signature))]
  return { ...mine, confirmations: all.slice(0, MAX_CONFIRMATIONS) }
}

const proven = ({ confirmations }: Proposal): Proposal['confirmations'] =>
  confirmations.filter(({ isUnproven }) => !isUnproven)

/** A signature that does not count stays here, since others would be warned of it as of a forgery. */
export const proposalText = (proposal: Proposal): string =>
  JSON.stringify({ ...proposal, confirmations: proven(proposal) }, null, 2)

export const signerCount = (proposal: Proposal): number => new Set(proven(proposal).map(({ owner }) => owner)).size

export function proposalTransaction(proposal: Proposal): SafeTransaction {
  const { chainId, safe, to, data, operation, gasToken, refundReceiver } = proposal
  return {
    ...{ chainId, safe, to, data, operation, gasToken, refundReceiver },
    value: BigInt(proposal.value),
    safeTxGas: BigInt(proposal.safeTxGas),
    baseGas: BigInt(proposal.baseGas),
    gasPrice: BigInt(proposal.gasPrice),
    nonce: BigInt(proposal.nonce),
  }
}

/**
 * The proposals that this browser holds, signed here or only opened, but for those that Activity has seen end.
 * `instance` also leaves out those made on a development node that has since been restarted.
 */
export function heldProposals({ key, chainId }: Pick<Network, 'key' | 'chainId'>, instance?: string): Proposal[] {
  const entries = [...activity.get().values()].filter((entry) => entry.networkKey === key && !isRefused(entry))
  const isOver = ({ state, mined, chainInstance }: ActivityEntry): boolean =>
    state === 'reset' || Boolean(mined) || Boolean(instance && chainInstance && chainInstance !== instance)
  return [...proposals.get().values()].filter((proposal) => {
    if (proposal.chainId !== chainId) return false
    const own = entries.filter((entry) => entry.proposal?.hash === proposal.safeTxHash)
    return own.length === 0 || !own.every(isOver)
  })
}
