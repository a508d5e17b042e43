import type { Network } from '@/core/chain/network'
import type { ReviewOptions } from '@/core/review/facts/facts'
import { etherscanKeySetting, lookupConsentSetting } from './inspections'
import { knownAddresses, multiSendCandidates } from './knownAddresses'
import { realNetworks } from './networkRegistry'
import { heldProposals, proposalTransaction, signerCount } from './proposals'

/** What the user's saved data adds to every review in the page. */
export const savedReviewOptions = (network: Network): ReviewOptions => ({
  knownAddresses: knownAddresses(),
  multiSends: multiSendCandidates(network.chainId),
  sources: {
    local: [async (wanted) => (await import('./localSources')).findInLocalSources(network, wanted)],
    lookups: lookupConsentSetting.get() === true && realNetworks.get().has(network.chainId),
    etherscanKey: etherscanKeySetting.get(),
  },
  proposals: heldProposals(network).map((proposal) => ({
    transaction: proposalTransaction(proposal),
    signed: signerCount(proposal),
    threshold: proposal.confirmationsRequired,
  })),
})
