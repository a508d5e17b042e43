import { type Address, getContractAddress } from 'viem'
import { struct } from '../../abi/typedData/field'
import type { Network } from '../../chain/network'
import type { CallToPreview } from '../../evm/preview/callTerms'
import type { AccountOverride } from '../../evm/state/overrides'
import { addressSpan, type Phrase } from '../../explain/phrase'
import type { ScriptTransaction } from '../../formats/requests/request'
import { errorMessage } from '../../lib/errorMessage'
import { counted } from '../../lib/words'
import type { EnvelopeModule, InnerCall } from './envelope'
import { fetchScriptSenders, type ScriptSenders } from './scriptSenders'

export interface ScriptDetails {
  transactions: readonly ScriptTransaction[]
  /** They are absent for another chain, and where `failure` says why the node did not tell. */
  senders?: ScriptSenders
  failure?: string
}

function fetchDetails(network: Network, transactions: readonly ScriptTransaction[], signal?: AbortSignal) {
  return fetchScriptSenders(network, transactions, signal).then(
    (senders): ScriptDetails => ({ transactions, senders }),
    (error: unknown): ScriptDetails => {
      signal?.throwIfAborted()
      return { transactions, failure: errorMessage(error) }
    },
  )
}

function callToPreview(
  chainId: number,
  transaction: ScriptTransaction,
  at: number,
  senders?: ScriptSenders,
): CallToPreview {
  const { from, to, data, value, gas, accessList, blobHashes } = transaction
  const signedAuthorizations = transaction.authorizations.flatMap(({ chainId, delegate, nonce, signature }) =>
    signature && nonce !== undefined ? { chainId, delegate, nonce, signature } : [],
  )
  const authorizations = senders?.states[at]?.authorizations
  return { chainId, from, to, data, value, gas, accessList, blobHashes, authorizations, signedAuthorizations }
}

/** Each sender starts at the file's nonce, since the addresses that later calls use follow from it. */
function startingNonces({ transactions, senders }: ScriptDetails): Record<Address, AccountOverride> {
  const firsts = transactions.flatMap(({ from, nonce }, at) => {
    const isFirst = transactions.findIndex((each) => each.from === from) === at
    return isFirst && nonce !== senders?.states[at]?.nonce ? [[from, { nonce }]] : []
  })
  return Object.fromEntries(firsts)
}

const innerCall = ({ from, to, data, value, nonce }: ScriptTransaction): InnerCall => ({
  ...{ kind: 'call', from, to, data, value },
  creates: to ? undefined : getContractAddress({ from, nonce }),
})

/** A Foundry script's transactions. Each has its own sender, nonce and gas, and runs on what the others leave. */
export const script: EnvelopeModule<ScriptDetails> = {
  async open(request, { network, chainId, signal }) {
    if (request.kind !== 'batch' || !request.script) return undefined
    const transactions = request.script
    const details = chainId === network.chainId ? await fetchDetails(network, transactions, signal) : { transactions }
    const senders = [...new Set(transactions.map(({ from }) => from))]
    const [only] = senders.length === 1 ? senders : []
    const subject: Phrase = only ? [addressSpan(only, true)] : [`A script with ${counted(senders.length, 'sender')}`]
    const caveat =
      transactions.length > 1 ? ' Each is a transaction of its own, so a failure undoes none before it.' : ''
    return {
      title: 'Foundry script',
      calls: transactions.map(innerCall),
      hasSeveralSenders: !only,
      summarize: (action) => [...subject, ' ', ...action, `.${caveat}`],
      plan: {
        calls: transactions.map((each, at) => callToPreview(chainId, each, at, details.senders)),
        overrides: { accounts: startingNonces(details) },
      },
      fields: [struct('Script', request.fields)],
      details,
    }
  },
}
