import * as v from 'valibot'
import type { Hash } from 'viem'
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
  confirmations: v.array(v.object({ owner: addressSchema, signature: hexSchema })),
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

export const proposalText = (proposal: Proposal): string => JSON.stringify(proposal, null, 2)

export const signerCount = ({ confirmations }: Proposal): number =>
  new Set(confirmations.map(({ owner }) => owner)).size
