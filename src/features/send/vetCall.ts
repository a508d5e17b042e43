import type { Param } from '@/abi/model'
import { callKey } from '@/chain/call'
import { type Concern, checkCall, type Fee } from '@/chain/checkCall'
import type { Network } from '@/chain/network'
import type { KnownAbis } from '@/features/contract/useKnownAbis'
import { activity, entryCall, isOpen } from '@/store/activity'
import type { SignableCall } from '@/wallet/signer'

/** A reason not to go straight to the wallet. */
export type Objection = Concern | { kind: 'warning'; text: string } | { kind: 'alreadySent' }

export interface Vetting {
  objections: Objection[]
  fee?: Fee
  previewDigest?: string
}

export interface VetRequest {
  network: Network
  call: SignableCall
  /** The function's return types; `undefined` when the call is not a known function's. */
  outputs: readonly Param[] | undefined
  known: KnownAbis
  signal: AbortSignal
}

function isAlreadySent(network: Network, call: SignableCall): boolean {
  return [...activity.get().values()].some(
    (entry) => entry.networkKey === network.key && isOpen(entry) && callKey(entryCall(entry)) === callKey(call),
  )
}

/** Everything that is checked between "Send" and the wallet. */
export async function vetCall({ network, call, outputs, signal }: VetRequest): Promise<Vetting> {
  const { concerns, fee } = await checkCall(network.rpc, call, outputs ?? [], { signal })
  const repeats: Objection[] = isAlreadySent(network, call) ? [{ kind: 'alreadySent' }] : []
  return { objections: [...repeats, ...concerns], fee }
}

/** Whether sending in spite of the objections can make sense. */
export function canOverride(objections: readonly Objection[], isFunctionCall: boolean): boolean {
  // A function call to an address without code "succeeds", does nothing, and loses any value sent with it.
  return !objections.some(({ kind }) => kind === 'valueExceedsBalance' || (kind === 'noCode' && isFunctionCall))
}
