import type { Address } from 'viem'
import type { Param } from '../abi/model'
import type { Call } from '../chain/call'
import { type CallWarning, type DryRun, dryRun } from '../chain/dryRun'
import { estimateWholeFee } from '../chain/families/fees'
import type { Network } from '../chain/network'
import type { DecodeContext } from '../explain/displayNames'
import { within } from '../lib/within'
import type { SendPreview } from './previewWarnings'

export interface CallCheck extends DryRun {
  /** Stored with the transaction, to compare with what is mined. */
  previewDigest?: string
  /** Why a call that may work was not previewed. */
  noPreview?: 'unsupported' | 'slow' | 'failed'
}

export interface CheckOptions {
  /** The function's return types, where it is a known one. */
  outputs?: readonly Param[]
  signal: AbortSignal
}

/** A slow or missing preview must not keep anyone from sending. */
const PREVIEW_WAIT_MS = 8000

async function previewInTime(
  context: DecodeContext,
  call: Call,
  signal: AbortSignal,
): Promise<SendPreview | CallCheck['noPreview']> {
  if (context.network.unavailable.preview) return 'unsupported'
  const stop = AbortSignal.any([signal, AbortSignal.timeout(PREVIEW_WAIT_MS)])
  const previewing = import('./previewWarnings')
    .then(({ previewWarnings }) => previewWarnings(context, call, stop))
    .catch(() => undefined)
  const outcome = previewing.then((preview) => preview ?? (stop.aborted ? 'slow' : 'failed'))
  return (await within(PREVIEW_WAIT_MS, outcome)) ?? 'slow'
}

/** A chain in the page charges nothing, whatever the real one's contracts would quote. */
function withWholeFee(network: Network): Network {
  if (network.estimateFee || network.ephemeral) return network
  return { ...network, estimateFee: (call, options) => estimateWholeFee(network.rpc, call, options) }
}

/** Everything that is checked between "Send" and the wallet: the node's dry run, and the preview's warnings. */
export async function checkCall(
  context: DecodeContext,
  call: Call & { from: Address },
  { outputs = [], signal }: CheckOptions,
): Promise<CallCheck> {
  const previewing = previewInTime(context, call, signal)
  const { warnings, fee } = await dryRun(withWholeFee(context.network), call, outputs, { signal })
  // A call that cannot work has no use for a preview's finer points.
  if (warnings.some(({ kind }) => kind === 'fails' || kind === 'valueExceedsBalance')) return { warnings, fee }
  const preview = await previewing
  return typeof preview === 'object'
    ? { warnings: [...warnings, ...preview.warnings], fee, previewDigest: preview.digest }
    : { warnings, fee, noPreview: preview }
}

/** Whether sending in spite of a warning can make sense. */
export function canOverride({ kind }: CallWarning, isFunctionCall: boolean): boolean {
  // A function call to an address without code "succeeds", does nothing, and loses any value sent with it.
  return kind !== 'valueExceedsBalance' && !(kind === 'noCode' && isFunctionCall)
}
