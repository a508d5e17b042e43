import { isAddressEqual } from 'viem'
import { fetchCode } from '@/core/chain/account'
import type { Network } from '@/core/chain/network'
import { hasSucceeded, type MinedTx } from '@/core/chain/transactions'
import type { ActivityEntry } from '@/store/activity'
import { accountOperations, type Operation } from '@/wallet/tracking/operations'
import { includesAnyCall, includesRequest, isDirectCall } from './matching'
import { type TracedCalls, tracedCalls } from './tracedCalls'

/** What a mined transaction proves about a request. */
export interface Verdict {
  /** `unrelated`: it does not hold the request. `retriable`: it reverted, and left the request signed and able to run. */
  outcome: 'confirmed' | 'reverted' | 'unverified' | 'unrelated' | 'retriable'
  detail?: string
}

/** What a Safe's ExecutionSuccess and ExecutionFailure events show. */
export const SAFE_OUTCOMES = {
  confirmed: 'Executed by the Safe.',
  reverted: 'The Safe ran the call and it failed (ExecutionFailure), though the outer transaction succeeded.',
}

const UNRELATED: Verdict = { outcome: 'unrelated' }
const UNPROVEN: Verdict = {
  outcome: 'unverified',
  detail:
    'The wallet wrapped it in another transaction, and nothing at hand proves how it went. An RPC with a tracer can tell.',
}
const PARTLY: Verdict = { outcome: 'unverified', detail: 'Only some of the calls ran. Its trace will show which.' }

/** The hash or id that the wallet answered with. A Safe's is the hash of its proposal. */
export function answeredId(entry: ActivityEntry): string | undefined {
  return (entry.kind === 'batch' ? entry.sentAt && entry.batch.id : entry.hash)?.toString().toLowerCase()
}

function ran(operation: Operation | undefined): Verdict {
  return {
    outcome: 'confirmed',
    detail:
      operation?.event?.kind === 'safe' ? SAFE_OUTCOMES.confirmed : 'Run by the account, inside another transaction.',
  }
}

function failed(entry: ActivityEntry, { receipt }: MinedTx, operation: Operation | undefined): Verdict {
  if (operation?.event?.kind === 'safe' && !operation.succeeded) {
    return { outcome: 'reverted', detail: SAFE_OUTCOMES.reverted }
  }
  if (entry.kind === 'batch')
    return { outcome: 'reverted', detail: 'The batch reverted, so none of its calls took effect.' }
  return {
    outcome: 'reverted',
    detail: hasSucceeded(receipt) ? 'The call failed, though the transaction around it succeeded.' : undefined,
  }
}

/** `undefined` where the trace leaves the question to the calldata and events. */
function byTrace(
  entry: ActivityEntry,
  mined: MinedTx,
  traced: TracedCalls,
  operation?: Operation,
): Verdict | undefined {
  if (includesRequest(entry, traced.lasting)) return ran(operation)
  if (!traced.isExact) return operation?.succeeded === false ? undefined : UNPROVEN
  if (includesAnyCall(entry, traced.lasting)) return PARTLY
  if (includesAnyCall(entry, traced.tried)) return failed(entry, mined, operation)
  // An operation can fail before it reaches its first call.
  return operation?.succeeded === false ? undefined : UNRELATED
}

async function hasUnknownMultiSend({ rpc }: Network, { calls }: Operation): Promise<boolean> {
  const via = calls?.[0]?.via
  if (!via) return false
  const { librariesOn } = await import('@/core/chain/safe/libraries')
  return !(await librariesOn(rpc)(via))?.startsWith('MultiSend')
}

/** Only that very call, from that sender, can be Confirmed: by its own receipt, by a trace, or by calldata and events. */
export async function judge(network: Network, entry: ActivityEntry, mined: MinedTx): Promise<Verdict> {
  const { tx, receipt } = mined
  const succeeded = hasSucceeded(receipt)
  if (isDirectCall(entry, tx)) {
    if (succeeded === undefined)
      return { outcome: 'unverified', detail: 'It was mined, but its receipt has no status.' }
    // Executing a Safe's transaction succeeds even when the call inside it fails.
    const [inner] = succeeded && tx.to ? accountOperations(tx.to, tx, receipt) : []
    if (inner?.calls && inner.event?.kind === 'safe' && !inner.succeeded) return failed(entry, mined, inner)
    return { outcome: succeeded ? 'confirmed' : 'reverted' }
  }

  const operations = accountOperations(entry.from, tx, receipt)
  const isNamed = ({ event }: Operation): boolean => event !== undefined && event.id === answeredId(entry)
  const holding = operations.filter((each) => (each.calls ? includesRequest(entry, each.calls) : isNamed(each)))
  const operation = holding.find(isNamed) ?? holding.find((each) => each.succeeded) ?? holding[0]
  const isOwn = isAddressEqual(tx.from, entry.from)
  // Wallets wrap calls in a transaction from the account to itself.
  const mayWrap = isOwn ? Boolean(tx.to && isAddressEqual(tx.to, tx.from)) && tx.input !== '0x' : true
  if (!operation && (operations.length > 0 ? operations.every(({ calls }) => calls) : !mayWrap)) {
    return operations.some(({ calls = [] }) => includesAnyCall(entry, calls)) ? UNPROVEN : UNRELATED
  }

  if (succeeded === false) {
    // The account's own transaction has used its nonce up, and MetaMask's relayer does not try again.
    if (operation ? operation.succeeded === false : isOwn) return failed(entry, mined, operation)
    return operation ? { outcome: 'retriable' } : UNRELATED
  }

  // A replay could take another operation in the bundle for this one.
  if (operation && isNamed(operation) && operation.succeeded === false) return failed(entry, mined, operation)

  const traced = await tracedCalls(network, entry.from, receipt)
  const verdict = traced && byTrace(entry, mined, traced, operation)
  if (verdict) return verdict
  if (operation?.succeeded === false) return failed(entry, mined, operation)
  if (!operation?.succeeded || (await hasUnknownMultiSend(network, operation))) return UNPROVEN
  // Calldata sent to an account without code succeeds, and does nothing.
  const hasRun = operation.event || (await fetchCode(network.rpc, entry.from, BigInt(receipt.blockNumber))) !== '0x'
  return hasRun ? ran(operation) : UNPROVEN
}
