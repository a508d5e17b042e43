import type { KnownAbis } from '@/core/abi/knownAbis'
import type { Param } from '@/core/abi/model'
import { callKey } from '@/core/chain/call'
import { type Concern, checkCall } from '@/core/chain/checkCall'
import type { Fee, Network } from '@/core/chain/network'
import { within } from '@/core/lib/within'
import { activity, entryCalls, isOpen } from '@/store/activity'
import type { SignableCall } from '../signers/signer'
import type { SendPreview } from './previewForSend'

/** A reason not to go straight to the wallet. */
export type Objection = Concern | { kind: 'warning'; text: string } | { kind: 'alreadySent' }

export interface Vetting {
  objections: Objection[]
  fee?: Fee
  previewDigest?: string
  /** Why a call that may work was not previewed. */
  noPreview?: 'unsupported' | 'slow' | 'failed'
}

export interface VetRequest {
  network: Network
  call: SignableCall
  /** The function's return types; `undefined` when the call is not a known function's. */
  outputs: readonly Param[] | undefined
  known: KnownAbis
  signal: AbortSignal
}

export function isAlreadySent(network: Network, call: SignableCall): boolean {
  return [...activity.get().values()].some(
    (entry) =>
      entry.networkKey === network.key && isOpen(entry) && entryCalls(entry).map(callKey).includes(callKey(call)),
  )
}

/** A slow or missing preview must not keep anyone from sending. */
const PREVIEW_WAIT_MS = 8000

async function previewInTime({
  network,
  call,
  known,
  signal,
}: VetRequest): Promise<SendPreview | Vetting['noPreview']> {
  if (network.unavailable.preview) return 'unsupported'
  const stop = AbortSignal.any([signal, AbortSignal.timeout(PREVIEW_WAIT_MS)])
  const loading = import('./previewForSend')
  const previewing = loading
    .then(({ previewForSend }) => previewForSend(network, call, known, stop))
    .catch(() => undefined)
  const outcome = previewing.then((preview) => preview ?? (stop.aborted ? 'slow' : 'failed'))
  return (await within(PREVIEW_WAIT_MS, outcome)) ?? 'slow'
}

/** Everything that is checked between "Send" and the wallet. */
export async function vetCall(request: VetRequest): Promise<Vetting> {
  const { network, call, outputs, signal } = request
  const previewing = previewInTime(request)
  const { concerns, fee } = await checkCall(network, call, outputs ?? [], { signal })
  // A call that cannot work has no use for a preview's finer points.
  const isHopeless = concerns.some(({ kind }) => kind === 'fails' || kind === 'valueExceedsBalance')
  const outcome = isHopeless ? undefined : await previewing
  const [preview, noPreview] = typeof outcome === 'string' ? [undefined, outcome] : [outcome, undefined]
  const repeats: Objection[] = isAlreadySent(network, call) ? [{ kind: 'alreadySent' }] : []
  const warnings = preview?.warnings.map((text): Objection => ({ kind: 'warning', text })) ?? []
  return { objections: [...repeats, ...concerns, ...warnings], fee, previewDigest: preview?.digest, noPreview }
}

/** Whether sending in spite of the objections can make sense. */
export function canOverride(objections: readonly Objection[], isFunctionCall: boolean): boolean {
  // A function call to an address without code "succeeds", does nothing, and loses any value sent with it.
  return !objections.some(({ kind }) => kind === 'valueExceedsBalance' || (kind === 'noCode' && isFunctionCall))
}
