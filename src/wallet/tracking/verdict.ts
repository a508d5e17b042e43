import { type Address, type Hex, hexToBigInt, pad } from 'viem'
import type { MinedReceipt, RpcTransaction } from '@/core/chain/transactions'
import { hasSucceeded } from '@/core/chain/transactions'
import type { Log } from '@/core/evm/trace'
import type { ActivityEntry } from '@/store/activity'
import type { SignableCall } from '../signers/signer'
import { EXECUTION_FAILURE, isSafeExecutionOf, safeOutcome } from './safe'

export type Verdict = Pick<ActivityEntry, 'state' | 'detail'>

const USER_OPERATION_EVENT = '0x49628fd1471006c1482da88028e9ce4dbb080b815c9b0344d39e5a8e6ec1419f'

const same = (a: Hex | null | undefined, b: Hex | undefined): boolean => a?.toLowerCase() === b?.toLowerCase()

export function isSameCall(tx: RpcTransaction, call: SignableCall): boolean {
  return (
    same(tx.from, call.from) &&
    same(tx.to, call.to) &&
    same(tx.input, call.data) &&
    hexToBigInt(tx.value) === call.value
  )
}

function isCancellation(tx: RpcTransaction): boolean {
  return same(tx.to, tx.from) && tx.input === '0x' && hexToBigInt(tx.value) === 0n
}

/** Whether the call sits inside the transaction's data, as it does when a smart account or a relayer makes it. */
export function carries(tx: RpcTransaction, call: SignableCall): boolean {
  const input = tx.input.toLowerCase()
  return [call.to, call.data].every((part) => input.includes(part?.slice(2).toLowerCase() ?? ''))
}

const isOperation = ({ topics }: Log): boolean => topics[0] === USER_OPERATION_EVENT
const isFailedOperation = (log: Log): boolean => isOperation(log) && /^0+$/.test(log.data.slice(66, 130))

/** Whether a Safe or an ERC-4337 bundle reports that a call which it was carrying failed. */
export function reportsInnerFailure(logs: readonly Log[]): boolean {
  return logs.some((log) => isFailedOperation(log) || log.topics[0] === EXECUTION_FAILURE)
}

/** An ERC-4337 bundle succeeds even when an operation in it fails. */
export function userOperationFailed(receipt: MinedReceipt, sender: Address): boolean {
  const events = receipt.logs.filter((log) => isOperation(log) && same(log.topics[2], pad(sender)))
  return events.length > 0 && events.every(isFailedOperation)
}

export function safeVerdict(outcome: 'success' | 'failure'): Verdict {
  return outcome === 'success'
    ? { state: 'confirmed', detail: 'Executed by the Safe.' }
    : {
        state: 'reverted',
        detail: 'The Safe ran the call and it failed (ExecutionFailure), though the outer transaction succeeded.',
      }
}

/** What a mined transaction means for the call that was asked for. Only that very call can be Confirmed. */
export function judge(call: SignableCall, tx: RpcTransaction, receipt: MinedReceipt): Verdict {
  const succeeded = hasSucceeded(receipt)
  if (isSameCall(tx, call)) {
    if (succeeded === undefined) return { state: 'unverified', detail: 'It was mined, but its receipt has no status.' }
    return { state: succeeded ? 'confirmed' : 'reverted' }
  }
  if (same(tx.from, call.from) && isCancellation(tx)) {
    return { state: 'cancelled', detail: 'An empty transaction took its place, so the call did not run.' }
  }
  if (same(tx.from, call.from) && !carries(tx, call)) {
    return {
      state: 'replaced',
      detail: 'A different transaction was mined in its place, so this call did not run as typed.',
    }
  }
  if (succeeded === false || userOperationFailed(receipt, call.from)) return { state: 'reverted' }
  const outcome = isSafeExecutionOf(tx, call) ? safeOutcome(receipt.logs, call.from) : undefined
  if (outcome) return safeVerdict(outcome)
  return {
    state: 'unverified',
    detail:
      'The wallet sent another transaction than the plain call, and its receipt does not prove how the call went. Its trace will show.',
  }
}
