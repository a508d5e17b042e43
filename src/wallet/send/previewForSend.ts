import type { KnownAbis } from '@/core/abi/knownAbis'
import { describeWarnings } from '@/core/actions/trace/describeWarnings'
import type { Call } from '@/core/chain/call'
import type { Network } from '@/core/chain/network'
import { digest } from '@/core/evm/analysis/digest'
import { isPlainConcern, warnings } from '@/core/evm/analysis/warnings'
import { previewCalls } from '@/core/evm/preview/previewCalls'
import { decodeContext } from '@/store/decodeContext'

export interface SendPreview {
  warnings: string[]
  /** Stored with the transaction, to compare with what is mined. */
  digest: string
}

/** The warnings that should stop "Send", or `undefined` when there is no preview: that must never prevent sending. */
export async function previewForSend(
  network: Network,
  call: Call,
  known: KnownAbis,
  signal: AbortSignal,
): Promise<SendPreview | undefined> {
  const preview = await previewCalls(network, [call], { signal }).catch(() => undefined)
  const previewed = preview?.calls[0]
  // The node's outcome alone can raise no warning, and must not pass for a preview that found none.
  if (!previewed || previewed.check === 'differs') return undefined
  const { trace } = previewed
  const found = warnings(trace).filter((warning) => !isPlainConcern(warning, trace.root))
  return { warnings: describeWarnings(found, decodeContext(network, known)), digest: digest(trace) }
}
