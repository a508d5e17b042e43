import type { Call } from '../chain/call'
import type { CallWarning } from '../chain/dryRun'
import { digest } from '../evm/effects/digest'
import { isFoundByDryRun, type Warning, warnings } from '../evm/effects/warnings'
import { type PreviewedCall, trustedCalls } from '../evm/preview/compare'
import { previewCalls } from '../evm/preview/previewCalls'
import { NO_FUNDS, REVERTED, type Trace } from '../evm/trace'
import { returnsBool } from '../explain/decodeFrame'
import { describeDoubt } from '../explain/describeProvenance'
import { describeWarnings } from '../explain/describeWarnings'
import type { DecodeContext } from '../explain/displayNames'
import { errorMessage } from '../lib/errorMessage'

export interface SendPreview {
  warnings: CallWarning[]
  digest: string
}

/** A warning about one call of several, or without `index`, about all of them. */
export type IndexedWarning = CallWarning & { index?: number }

function beyondDryRun(found: readonly Warning[], { root }: Trace, context: DecodeContext): CallWarning[] {
  const inner = found.filter((warning) => !isFoundByDryRun(warning, root))
  return describeWarnings(inner, context).map((text) => ({ kind: 'other', text }))
}

function doubts(previewed: PreviewedCall): CallWarning[] {
  const text = describeDoubt(previewed)
  return text ? [{ kind: 'other', text }] : []
}

/** What a preview adds to the node's dry run, or `undefined` when there is no preview. */
export async function previewWarnings(
  context: DecodeContext,
  call: Call,
  signal?: AbortSignal,
): Promise<SendPreview | undefined> {
  const preview = await previewCalls(context.network, [call], { balances: false, signal }).catch(() => undefined)
  const previewed = preview?.calls[0]
  if (!previewed) return undefined
  const { trace, check } = previewed
  const found = [...doubts(previewed), ...beyondDryRun(warnings(trace), trace, context)]
  // The node's answer alone hides most warnings, and must not pass for a preview that found none.
  return check === 'differs' && found.length === 0 ? undefined : { warnings: found, digest: digest(trace) }
}

function allWarnings(trace: Trace, context: DecodeContext): CallWarning[] {
  const { root } = trace
  if (root.error === NO_FUNDS) return [{ kind: 'valueExceedsBalance' }]
  if (root.error === REVERTED) return [{ kind: 'fails', failure: { status: 'reverted', data: root.output } }]
  if (root.error) return [{ kind: 'fails', failure: { status: 'halted', cause: root.error } }]
  if (root.runs === 'nothing' && root.kind === 'call' && root.input === '0x') return [{ kind: 'noCode' }]
  const found = warnings(trace, returnsBool(root, context.known))
  const plain = found.filter((warning) => isFoundByDryRun(warning, root))
  return [
    ...plain.map(({ kind }): CallWarning => ({ kind: kind === 'noCode' ? kind : 'returnsFalse' })),
    ...beyondDryRun(found, trace, context),
  ]
}

/** Runs calls in order on shared state, and gives what is wrong with them. */
export async function checkCallsInOrder(
  context: DecodeContext,
  calls: readonly Call[],
  signal: AbortSignal,
): Promise<IndexedWarning[]> {
  const untried = (cause: string): IndexedWarning[] => [
    { kind: 'other', text: `The calls could not be tried in order. ${cause}` },
  ]
  try {
    const { calls: previewed } = await previewCalls(context.network, calls, { balances: false, signal })
    const trusted = trustedCalls(previewed)
    const found = trusted.flatMap((call, index) =>
      [...doubts(call), ...allWarnings(call.trace, context)].map((each) => ({ ...each, index })),
    )
    const differs = 'The in-page EVM’s result differs from the node’s.'
    if (trusted.length < previewed.length) return [...found, ...untried(differs)]
    if (previewed.every(({ check }) => check !== 'differs')) return found
    return [...found, { kind: 'other', text: `${differs} Only the node’s outcomes and events could be checked.` }]
  } catch (error) {
    signal.throwIfAborted()
    return untried(errorMessage(error))
  }
}
