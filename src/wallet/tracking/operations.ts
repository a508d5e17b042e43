import { type Address, isAddressEqual } from 'viem'
import type { AccountCall } from '@/core/chain/smart-accounts/accountCalls'
import { type OperationEvent, operationEvents } from '@/core/chain/smart-accounts/events'
import { hasSucceeded, type MinedReceipt, type RpcTransaction } from '@/core/chain/transactions'
import { decodeEnvelope } from '@/core/review/envelopes/envelopes'

/** Calls that a transaction has a smart account make, all or none. */
export interface Operation {
  /** `undefined` for an account whose interface is unknown. */
  calls: readonly AccountCall[] | undefined
  /** `undefined` while it has not run: a bundle or an execution that reverts leaves it signed, and it can be tried again. */
  succeeded: boolean | undefined
  event?: OperationEvent
}

/** What a transaction has `account` do, read from its calldata and events. Without a receipt, no outcome is known. */
export function accountOperations(
  account: Address,
  { to, input }: RpcTransaction,
  receipt?: MinedReceipt,
): Operation[] {
  const events = operationEvents(receipt?.logs ?? [], account)
  const claims = (to && decodeEnvelope({ to, data: input })) || []
  const own = claims.filter(({ account: maker = to }) => maker && isAddressEqual(maker, account))
  if (own.length === 0) return events.map((event) => ({ calls: undefined, succeeded: event.succeeded, event }))
  if (!own.some(({ reportedBy }) => reportedBy)) {
    const calls = own.every(({ calls }) => calls) ? own.flatMap(({ calls = [] }) => calls) : undefined
    return [{ calls, succeeded: receipt && hasSucceeded(receipt) }]
  }
  return own.map(({ calls, reportedBy, nonce }) => {
    // Of a Safe's nested executions, the outermost ends last.
    const event = events.findLast((each) => each.kind === reportedBy && each.nonce === nonce)
    return { calls, succeeded: event?.succeeded, event }
  })
}
