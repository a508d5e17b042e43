import type { Hazard } from '../evm/effects/hazards'
import type { Frame, FrameLog, StorageChange } from '../evm/trace'

/** A part of a trace that can be selected. `frame` is where it happens, if the trace tells. */
export type TraceItem =
  /** `stackIndex` picks an entry of the frame's call stack, from the innermost. */
  | { kind: 'frame'; frame: Frame; stackIndex?: number }
  | { kind: 'event'; frame: Frame; log: FrameLog }
  | { kind: 'write'; frame?: Frame; change: StorageChange }
  | { kind: 'warning'; frame?: Frame; warning: Hazard }

/** The frame that made the last lasting write to a slot. A node's tracer records no writes. */
function lastWriter(frame: Frame, change: StorageChange): Frame | undefined {
  if (frame.error) return undefined
  const own = frame.storageAddress === change.address && frame.writes.findLast(({ slot }) => slot === change.slot)
  for (const call of frame.calls.slice(own ? own.position : 0).reverse()) {
    const writer = lastWriter(call, change)
    if (writer) return writer
  }
  return own ? frame : undefined
}

export const writeItem = (root: Frame, change: StorageChange): TraceItem => ({
  kind: 'write',
  frame: lastWriter(root, change),
  change,
})

export const warningItem = (warning: Hazard): TraceItem => ({
  kind: 'warning',
  frame: 'frame' in warning ? warning.frame : undefined,
  warning,
})
