import { isRejection, isRival } from '../../chain/safe/safeTransaction'
import { describeProposal } from '../../explain/describeProposal'
import type { DecodeContext } from '../../explain/displayNames'
import { safeTransaction } from '../envelopes/safeTransaction'
import { type HeldProposal, openedBy } from '../facts/facts'
import { atIndex, firstFew, type Rule } from './rule'
import { caution, type Warning } from './warning'

function ofRival({ transaction, signed, threshold }: HeldProposal, context: DecodeContext): Warning {
  const { nonce } = transaction
  const progress = `${signed} of ${threshold} signed`
  if (isRejection(transaction)) {
    const text = `Being cancelled: a cancellation of nonce ${nonce} has been proposed (${progress}). If this runs first, nothing is cancelled.`
    return caution('nonce', { nonce }, text)
  }
  const text = `Same nonce: another proposal has nonce ${nonce} (${progress}), and only one of them can run. The other is: `
  return caution('nonce', { nonce }, text, ...describeProposal(transaction, context), '.')
}

/** A Safe runs one transaction for each nonce, so this one would end its rivals. A cancellation is meant to. */
export const safeRivals: Rule = {
  judge: (facts, context) =>
    openedBy(safeTransaction, facts).flatMap(({ details: { transaction, state, nonceSource }, index }) => {
      if (!nonceSource || isRejection(transaction) || (state && transaction.nonce < state.nonce)) return []
      const rivals = (facts.options.proposals ?? []).filter((held) => isRival(held.transaction, transaction))
      return atIndex(index, firstFew(rivals.map((rival) => ofRival(rival, context))))
    }),
}
