import { addressSpan } from '../../explain/phrase'
import { counted } from '../../lib/words'
import { type SafeDetails, safeTransaction } from '../envelopes/safeTransaction'
import { openedBy } from '../facts/facts'
import { atIndex, type Finding, firstFew, type Rule } from './rule'
import { danger } from './warning'

function judgeSignatures(details: SafeDetails): Finding[] {
  const { transaction, state, confirmations = [], invalid = 0, unapproved = [] } = details
  const found: Finding[] = []
  if (invalid > 0) {
    const text = `Invalid signature: ${counted(invalid, 'signature')} in the text cannot be traced to a current owner and this hash, and will not count. The transaction may have been altered.`
    found.push(danger('signature', { count: invalid }, text))
  }
  // An execution leaves no trace of its sender's approval, and Safes before 1.3.0 clear the others.
  if (state && transaction.nonce < state.nonce) return found
  const text = ' approves, but that account is not an owner who has approved this hash on chain or sends the execution.'
  const forged = unapproved.map((owner) =>
    danger('signature', { count: 1 }, 'False approval: a signature says that ', addressSpan(owner, true), text),
  )
  const sender = confirmations.find(({ isBySending }) => isBySending)?.owner
  const note = sender ? [{ note: `One approval is the sender’s own, and counts only if ${sender} sends it.` }] : []
  return [...found, ...firstFew(forged), ...note]
}

/** Signatures in a Safe transaction that the Safe would refuse. */
export const safeSignatures: Rule = {
  judge: (facts) =>
    openedBy(safeTransaction, facts).flatMap(({ details, index }) => atIndex(index, judgeSignatures(details))),
}
