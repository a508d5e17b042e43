import { type CallCheck, checkCall } from '@/core/actions/checkCall'
import type { IndexedWarning } from '@/core/actions/previewWarnings'
import type { DecodeContext } from '@/core/actions/trace/wording'
import { type Call, callKey } from '@/core/chain/call'
import type { Network } from '@/core/chain/network'
import { activity, entryCalls, isOpen } from '@/store/activity'
import type { WalletRequest } from './request'

export interface RequestCheck extends CallCheck {
  warnings: IndexedWarning[]
}

/** A warning for each call that went to a wallet before, and has neither a proven success nor a proven end. */
export function repeatWarnings(network: Network, calls: readonly Call[]): IndexedWarning[] {
  const unsettled = [...activity.get().values()].filter(
    (entry) => entry.networkKey === network.key && (isOpen(entry) || entry.state === 'unverified'),
  )
  const sent = new Set(unsettled.flatMap(entryCalls).map(callKey))
  return calls.flatMap((call, index) => (sent.has(callKey(call)) ? [{ kind: 'alreadySent', index }] : []))
}

export async function checkRequest(
  context: DecodeContext,
  request: WalletRequest,
  signal: AbortSignal,
): Promise<RequestCheck> {
  if (request.kind === 'batch') {
    const { checkCallsInOrder } = await import('@/core/actions/previewWarnings')
    const warnings = await checkCallsInOrder(context, request.calls, signal)
    return { warnings: [...repeatWarnings(context.network, request.calls), ...warnings] }
  }
  const check = await checkCall(context, request.call, { outputs: request.outputs, signal })
  return { ...check, warnings: [...repeatWarnings(context.network, [request.call]), ...check.warnings] }
}
