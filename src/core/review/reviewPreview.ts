import type { Call } from '../chain/call'
import { type Warning, warnings } from '../evm/effects/warnings'
import { type PreviewedCall, previewCalls } from '../evm/preview/previewCalls'
import type { Overrides } from '../evm/state/overrides'
import type { Frame } from '../evm/trace'
import { returnsBool } from '../explain/decodeFrame'
import { describeWarning } from '../explain/describeWarnings'
import { type DecodeContext, frameFailureText, sentence } from '../explain/displayNames'
import type { SigningWarning } from '../formats/requests/request'
import { type Review, uncheckedWarning } from './review'

const MAX_TRACE_WARNINGS = 12
const UNSEEN = 'there is no preview, so what this moves or changes is unknown'

interface Options {
  overrides?: Overrides
  /** Leaves out what the caller words better itself. */
  omit?(warning: Warning): boolean
  /** The frame that holds the reason for a failure, where the root only passes on a code. */
  failedFrame?(root: Frame): Frame
  signal?: AbortSignal
}

/** A call's preview with its warnings. It never rejects for the preview's own failure: that is a warning too. */
export async function reviewPreview(
  context: DecodeContext,
  call: Call,
  { overrides, omit, failedFrame, signal }: Options,
): Promise<Pick<Review, 'preview' | 'warnings'>> {
  try {
    const { calls, block } = await previewCalls(context.network, [call], { overrides, signal })
    const previewed = calls[0] as PreviewedCall
    const { root, extent } = previewed.trace
    const found = warnings(previewed.trace, returnsBool(root, context.known)).filter((warning) => !omit?.(warning))
    const kinds = new Map(found.map((warning) => [describeWarning(warning, context), warning.kind]))
    const all: SigningWarning[] = [...kinds].slice(0, MAX_TRACE_WARNINGS).map(([text, kind]) => ({ kind, text }))
    if (kinds.size > all.length) all.push({ kind: 'more', text: 'There are more warnings, marked in the call tree.' })
    if (root.error) {
      all.unshift({
        kind: 'fails',
        text: sentence(`Would fail now: ${frameFailureText(failedFrame?.(root) ?? root, context)}`),
      })
    }
    if (extent !== 'calls')
      all.push(uncheckedWarning(UNSEEN, new Error('The node’s result differs from the preview’s.')))
    return { preview: { previewed, block: block.number }, warnings: all }
  } catch (error) {
    return { warnings: [uncheckedWarning(UNSEEN, error, signal)] }
  }
}
