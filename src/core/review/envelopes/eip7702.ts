import { addressSpan } from '../../explain/phrase'
import { counted } from '../../lib/words'
import type { EnvelopeModule } from './envelope'

/** A transaction that sets accounts' code before its call. The authorizations lead, since they outlast the call. */
export const eip7702: EnvelopeModule<undefined> = {
  open(request, { account }) {
    if (request.kind !== 'transaction' || request.authorizations.length === 0) return undefined
    const { from = account, to, data, value, authorizations } = request
    const delegate = authorizations.findLast(({ authority = from }) => authority === to)?.delegate
    const isEmpty = to && data === '0x' && value === 0n
    return {
      calls: [{ kind: 'call', from, to, data, value, delegate, authorizations }],
      summarize: (action) => [
        from ? addressSpan(from, true) : 'The sender',
        ` submits ${counted(authorizations.length, 'EIP-7702 authorisation')} to change an account’s code, `,
        ...(isEmpty ? ['with an empty call to ', addressSpan(to, true)] : ['and ', ...action]),
        '.',
      ],
      details: undefined,
    }
  },
}
