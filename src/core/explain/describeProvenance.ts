import type { Network } from '../chain/network'
import { isInDoubt, lastingLogs } from '../evm/frames'
import type { TraceSource } from '../evm/mined/traceTransaction'
import type { PreviewedCall } from '../evm/preview/previewCalls'
import { counted, grouped } from '../lib/words'

/** Where a trace comes from, and how far to trust it. It has a `title` when much is missing or in doubt. */
export interface Provenance {
  title?: string
  text: string
}

/** Where the EVM ran. `in-page chain` is a rehearsal or the playground, whose node is that same EVM. */
type Place = 'page' | 'in-page chain' | 'terminal'

export const NO_SENDER = 'No sender is chosen, so it ran from the zero address.'

const where = (place: Place): string => (place === 'terminal' ? 'locally' : 'in this page')

function checkText({ check, events, trace }: PreviewedCall, place: Place): string {
  if (place === 'in-page chain') return 'The chain is in this page too, so no real node has checked it.'
  if (check !== 'agrees') return 'Not checked against the node’s own answer.'
  const ofEvents = {
    same: ' So are its events.',
    similar: ' So are its transfers, but other values in its events differ.',
  }
  return `The node’s own answer is the same.${events && lastingLogs(trace.root).length > 0 ? ofEvents[events] : ''}`
}

/** Why a call that succeeds in the preview may still fail. */
export function describeDoubt({
  trace: { root },
  check,
  failsNextBlock,
  readsBaseFee,
}: PreviewedCall): string | undefined {
  if (readsBaseFee)
    return 'It acts differently without a base fee, so it can tell a simulation from a real transaction. Do not rely on any preview of it.'
  if (failsNextBlock)
    return 'It works on this block, but fails in the next one that the node simulates: a deadline may be about to pass.'
  if (root.error || check !== 'unchecked' || !isInDoubt(root)) return undefined
  return 'It may fail: the chain runs a contract outside the EVM, and the node could not take earlier steps or assumptions into account.'
}

export function describePreviewProvenance(previewed: PreviewedCall, block: bigint, place: Place): Provenance {
  const { check, gasEstimate = 0n, gasCap, trace } = previewed
  const { error, gasUsed } = trace.root
  if (check === 'differs') {
    const unknown =
      trace.extent === 'logs'
        ? 'The events are the node’s. Inner calls, inner payments and storage changes are unknown.'
        : 'Inner calls, transfers and storage changes are therefore unknown.'
    return {
      title: 'Only the node’s answer is shown.',
      text: `At block ${grouped(block)} the ${place === 'terminal' ? 'local' : 'in-page'} EVM’s result differs from the node’s, probably because this chain has a precompile or rules of its own. ${unknown}`,
    }
  }
  // Refunds and the gas that calls hold back explain a limit somewhat above the gas used, but not this far.
  const isDearer = gasEstimate > (gasUsed * 3n) / 2n + 30_000n
  const sentences = [
    `Run ${where(place)} at block ${grouped(block)}.`,
    checkText(previewed, place),
    !error &&
      gasCap !== undefined &&
      gasUsed > gasCap &&
      `It may be too large to send: some chains refuse a transaction of more than ${grouped(gasCap)} gas.`,
    isDearer && `The node asks for a gas limit of ${grouped(gasEstimate)}: this chain may price gas differently.`,
  ]
  return { title: describeDoubt(previewed), text: sentences.filter(Boolean).join(' ') }
}

export function describeMinedProvenance(source: TraceSource, { unavailable }: Network, place: Place): Provenance {
  if (source.kind === 'tracer') return { text: 'From the node’s tracer.' }
  if (source.kind === 'receipt') {
    const lack = `${source.reason} A receipt has the events, but no inner calls, inner payments or storage changes`
    const text = unavailable.preview ? `${lack}.` : `The node gave no trace. ${lack}; an archive RPC can give those.`
    return { title: 'From the receipt only.', text }
  }
  const skipped = ` The replay left out ${counted(source.skipped, 'earlier transaction')} of the block, so values that are in no event may differ.`
  return {
    text: `Replayed ${where(place)}; its outcome and events match the receipt.${source.skipped > 0 ? skipped : ''}`,
  }
}
