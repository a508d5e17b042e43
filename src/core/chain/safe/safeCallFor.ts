import type { Address } from 'viem'
import { RequestError } from '../../abi/typedData/jsonValues'
import type { Rpc } from '../rpc/rpc'
import type { AccountCall } from '../smart-accounts/accountCalls'
import { type FindLibrary, findMultiSend, multiSendCall } from './libraries'
import { estimateSafeTxGas } from './safeGas'
import type { SafeState } from './safeState'
import { ASSUMED_VERSION, isBefore, NO_REFUND, type SafeCall } from './safeTransaction'

interface SafeCallForParameters {
  rpc: Rpc
  chainId: number
  /** Absent where the Safe could not be read. */
  state?: SafeState
  findLibrary: FindLibrary
  /** Where a MultiSendCallOnly may be on a chain that lacks Safe's own deployments. */
  multiSends?: readonly Address[]
  signal?: AbortSignal
}

async function asOneCall(calls: readonly AccountCall[], parameters: SafeCallForParameters): Promise<SafeCall> {
  const { chainId, state, findLibrary, multiSends = [] } = parameters
  const [first, second] = calls
  if (first && !second) return { ...NO_REFUND, to: first.to, value: first.value, data: first.data, operation: 0 }
  const multiSend = await findMultiSend(findLibrary, state?.version ?? ASSUMED_VERSION, multiSends, chainId)
  if (multiSend) return multiSendCall(multiSend, calls)
  throw new RequestError(
    'Safe’s MultiSendCallOnly is not on this chain, so a Safe cannot make several calls as one here.',
  )
}

/**
 * The fields to sign for a list of calls, as Safe's own app makes them: one call stands for itself, several go through
 * MultiSendCallOnly, and a Safe before 1.3.0 gets a `safeTxGas`. Fields that are already whole are left as they are.
 */
export async function safeCallFor(
  action: SafeCall | { calls: readonly AccountCall[] },
  parameters: SafeCallForParameters,
): Promise<SafeCall> {
  if (!('calls' in action)) return action
  const { rpc, chainId, state, signal } = parameters
  const call = await asOneCall(action.calls, parameters)
  if (!state || !isBefore(state.version, 1, 3)) return call
  return { ...call, safeTxGas: (await estimateSafeTxGas(rpc, { ...call, chainId, safe: state.address }, signal)) ?? 0n }
}
