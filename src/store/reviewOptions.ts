import type { Network } from '@/core/chain/network'
import type { ReviewOptions } from '@/core/review/facts/facts'
import { knownAddresses, multiSendCandidates } from './knownAddresses'
import { heldProposals, proposalTransaction, signerCount } from './proposals'

/** What the user's saved data adds to every review in the page. */
export const savedReviewOptions = (network: Network): ReviewOptions => ({
  knownAddresses: knownAddresses(),
  multiSends: multiSendCandidates(network.chainId),
  proposals: heldProposals(network).map((proposal) => ({
    transaction: proposalTransaction(proposal),
    signed: signerCount(proposal),
    threshold: proposal.confirmationsRequired,
  })),
})
