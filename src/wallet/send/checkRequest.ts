import type { Address } from 'viem'
import { type Call, callKey } from '@/core/chain/call'
import type { Network } from '@/core/chain/network'
import type { DecodeContext } from '@/core/explain/displayNames'
import { checkCall } from '@/core/review/checkCall'
import { addressesInCall, lookAlikeWarnings } from '@/core/review/lookAlikes'
import type { IndexedWarning } from '@/core/review/previewWarnings'
import { activity, entryCalls, isUnsettled } from '@/store/activity'
import { knownAddresses } from '@/store/knownAddresses'
import type { RequestCheck, WalletRequest } from './request'

/** A warning for each call that went to a wallet before, and has neither a proven success nor a proven end. */
export function repeatWarnings(network: Network, calls: readonly Call[]): IndexedWarning[] {
  const unsettled = [...activity.get().values()].filter(
    (entry) => entry.networkKey === network.key && isUnsettled(entry),
  )
  const sent = new Set(unsettled.flatMap(entryCalls).map(callKey))
  return calls.flatMap((call, index) => (sent.has(callKey(call)) ? [{ kind: 'alreadySent', index }] : []))
}

function lookAlikes(context: DecodeContext, calls: readonly Call[]): IndexedWarning[] {
  const senders = [...new Set(calls.flatMap(({ from }) => from ?? []))]
  const isOwn = (address: Address): boolean => senders.some((sender) => sender.toLowerCase() === address.toLowerCase())
  const addresses = calls.flatMap(addressesInCall).filter((address) => !isOwn(address))
  return lookAlikeWarnings(context, addresses, [...senders, ...knownAddresses()]).map((text) => ({
    kind: 'other',
    text,
  }))
}

function callsOf(request: WalletRequest | undefined): readonly Call[] {
  if (request?.kind === 'safe') return callsOf(request.origin)
  return request?.kind === 'call' ? [request.call] : request?.kind === 'batch' ? request.calls : []
}

/** `account` is whoever would sign: for a Safe, its owner. */
export async function checkRequest(
  context: DecodeContext,
  request: WalletRequest,
  account: Address,
  signal: AbortSignal,
): Promise<RequestCheck> {
  async function checkKind(): Promise<RequestCheck> {
    if (request.kind === 'message' || request.kind === 'safe') {
      return (await import('./checkSigning')).checkSigning(context, request, account, signal)
    }
    const check: RequestCheck =
      request.kind === 'call'
        ? await checkCall(context, request.call, { outputs: request.outputs, signal })
        : {
            warnings: await (await import('@/core/review/previewWarnings')).checkCallsInOrder(
              context,
              request.calls,
              signal,
            ),
          }
    return { ...check, warnings: [...check.warnings, ...lookAlikes(context, callsOf(request))] }
  }

  const check = await checkKind()
  return { ...check, warnings: [...repeatWarnings(context.network, callsOf(request)), ...check.warnings] }
}
