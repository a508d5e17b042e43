import type { Network } from '../chain/network'
import { reportsInnerFailure } from '../chain/smart-accounts/events'
import { lastingLogs } from '../evm/frames'
import type { FoundTransaction } from '../evm/mined/traceTransaction'
import type { Frame } from '../evm/trace'
import { visibleText } from '../lib/visibleText'
import { grouped } from '../lib/words'

/** `innerFailure`: the transaction succeeds, but a Safe or an ERC-4337 bundle reports that its call failed. */
export type TraceStatus = 'success' | 'reverted' | 'innerFailure'

export const INNER_FAILURE = 'Inner call failed'

export function traceStatus(root: Frame): TraceStatus {
  return root.error ? 'reverted' : reportsInnerFailure(lastingLogs(root)) ? 'innerFailure' : 'success'
}

/** Why a transaction has no trace to show. */
export function describeUntraced(found: Exclude<FoundTransaction, { state: 'mined' }>, network: Network): string {
  switch (found.state) {
    case 'unverified':
      return `The transaction was mined in block ${grouped(found.block)}, but its receipt has no status and no events, so it may have failed. An RPC with a tracer can tell.`
    case 'pruned':
      return `It was mined in block ${grouped(found.block)}, but this node has pruned its receipt, so its outcome is unknown. Try an archive RPC.`
    case 'pending':
      return 'The transaction is waiting to be mined.'
    default:
      return `${visibleText(network.name)} knows no transaction with this hash. It may be on another network, replaced, waiting in a multisig, or so old that the node has pruned it.`
  }
}
