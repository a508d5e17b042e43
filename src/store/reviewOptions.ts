import type { Network } from '@/core/chain/network'
import type { ReviewOptions } from '@/core/review/facts/facts'
import { knownAddresses, multiSendCandidates } from './knownAddresses'

/** What the user's saved data adds to every review in the page. */
export const savedReviewOptions = ({ chainId }: Network): ReviewOptions => ({
  knownAddresses: knownAddresses(),
  multiSends: multiSendCandidates(chainId),
})
