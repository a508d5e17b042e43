import { zeroAddress } from 'viem'
import { addressSpan } from '../../explain/phrase'
import type { JudgedAuthorization } from '../envelopes/senderState'
import type { Rule } from './rule'
import { danger } from './warning'

function fate({ nonce, skipped }: Partial<JudgedAuthorization> = {}): string {
  if (!skipped) return 'It takes effect even if the call fails.'
  const lead = 'This transaction would skip it'
  if (skipped.reason === 'chain') return `${lead}, but anyone who sees it signed can submit it there.`
  if (skipped.reason !== 'nonce') return `${lead}, since that account is a contract.`
  const later = nonce !== undefined && nonce >= skipped.expected - 1n ? ' Once signed, others may still submit it.' : ''
  return `${lead}, since its nonce is ${nonce} and would have to be ${skipped.expected}.${later}`
}

/** EIP-7702 authorizations. One that this transaction would skip is still signed. */
export const authorizations: Rule = {
  judge: ({ request, transaction, sender }) =>
    ((request?.kind === 'userOperation' ? request : transaction)?.authorizations ?? []).map(
      ({ chainId, delegate, authority }, at) => {
        const judged = sender?.authorizations[at]
        const account = authority ? addressSpan(authority, true) : 'the account that signs it'
        const effect =
          delegate === zeroAddress
            ? ['removes the code that ', account, ' delegates to']
            : ['gives the code of ', addressSpan(delegate, true), ' full and lasting control of ', account]
        const where = chainId === 0n ? 'on every chain' : `on chain ${chainId}`
        const data = { chainId, delegate, authority, isSkipped: judged?.skipped !== undefined }
        return danger('authorization', data, 'EIP-7702 authorisation: this ', ...effect, `, ${where}. ${fate(judged)}`)
      },
    ),
}
