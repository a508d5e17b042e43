import { domainOf, hashTypedData } from '../../abi/typedData/typedData'
import { fetchSigningDomain, type SigningDomain } from '../../chain/inspect/signingDomain'
import { addressSpan } from '../../explain/phrase'
import { visibleText } from '../../lib/visibleText'
import type { Rule } from './rule'
import { caution } from './warning'

const NO_CHAIN = caution(
  'domain',
  {},
  'No chain: the domain signs no chain id, so the signature may be valid on other chains too.',
)

/** Typed data whose EIP-712 domain is not the one that its contract states. */
export const signingDomain: Rule<SigningDomain> = {
  gather: {
    subject: 'the contract’s own domain',
    async run({ request, options }, { network }) {
      const contract = request?.kind === 'typedData' ? domainOf(request.typedData).verifyingContract : undefined
      return contract && fetchSigningDomain(network.rpc, contract, options.signal)
    },
  },

  judge({ request, otherChainId }, { network }, stated) {
    if (request?.kind !== 'typedData' || otherChainId !== undefined) return []
    const { chainId, verifyingContract: contract } = domainOf(request.typedData)
    const unbound = chainId === undefined ? [NO_CHAIN] : []
    if (!contract) return [...unbound, { note: 'The domain names no contract, so there is none to compare it with.' }]
    if (!stated) return unbound
    const { hasCode, hash } = stated
    if (hash === hashTypedData(request.typedData).domainHash) return [{ note: 'The domain is the contract’s own.' }]
    if (hasCode && !hash)
      return [...unbound, { note: 'The contract does not state its domain, so the two were not compared.' }]
    const name = addressSpan(contract, true)
    const phrase = hasCode
      ? ['Wrong domain: this is not the domain that ', name, ' states as its own. Its name or version may be made up.']
      : ['No contract: the domain names ', name, `, which has no code on ${visibleText(network.name)}.`]
    return [caution('domain', { contract }, ...phrase), ...unbound]
  },
}
