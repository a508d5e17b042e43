import { type Address, isAddressEqual } from 'viem'
import { addressSpan, type Phrase } from '../../explain/phrase'
import { laterOfMessage } from '../facts/facts'
import { intentOf } from '../intents/intents'
import type { Rule } from './rule'
import { caution } from './warning'

const listed = (addresses: readonly Address[]): Phrase =>
  addresses.flatMap((address, at) => [at > 0 ? ' and ' : '', addressSpan(address, true)])

/** A message or calls that are meant for another account than the one that would sign. */
export const wrongAccount: Rule = {
  judge({ request, options, nodes }, context) {
    if (request?.kind === 'message' || request?.kind === 'typedData') {
      const actual = request.safe ?? options.safe ?? options.account ?? request.account
      const { signer: stated } = laterOfMessage({ nodes }) ?? intentOf(request, context)
      const named = [stated, request.safe || options.safe ? undefined : request.account]
      const expected = named.filter((signer): signer is Address =>
        Boolean(signer && actual && !isAddressEqual(signer, actual)),
      )
      if (!actual || !expected[0]) return []
      const phrase = ['Another account: this is for ', addressSpan(expected[0], true), ' to sign, not ']
      return [caution('account', { expected, actual }, ...phrase, addressSpan(actual, true), '.')]
    }
    const actual = nodes.find(({ call }) => call)?.call?.from
    const expected = [...new Set(options.meantFor)].filter((sender) => actual && !isAddressEqual(sender, actual))
    if (!actual || expected.length === 0) return []
    const phrase = ['Calls here were prepared for ', ...listed(expected), ', and ', addressSpan(actual, true)]
    return [caution('account', { expected, actual }, ...phrase, ' would send them.')]
  },
}
