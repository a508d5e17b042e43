import { struct } from '../../abi/typedData/field'
import { addressSpan } from '../../explain/phrase'
import { callsFrom, type EnvelopeModule } from './envelope'

/** Several calls from one account: a wallet's batch (EIP-5792), or the queue. */
export const batch: EnvelopeModule<undefined> = {
  open(request, { chainId, account }) {
    if (request.kind !== 'batch') return undefined
    const { from = account, calls, isAtomic, fields } = request
    const caveat = isAtomic || calls.length < 2 ? '' : ' Some of them may run while others fail.'
    return {
      title: 'Batch of calls',
      calls: callsFrom(from, calls),
      summarize: (action) => [from ? addressSpan(from, true) : 'The sender', ' ', ...action, `.${caveat}`],
      plan: { calls: calls.map(({ to, data, value }) => ({ chainId, from, to, data, value })) },
      fields: [struct('Batch', fields)],
      details: undefined,
    }
  },
}
