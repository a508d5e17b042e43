import { foreignPrecompileCalls, type Warning } from '../evm/effects/warnings'
import { failureOrigin } from '../evm/frames'
import type { Frame } from '../evm/trace'

export interface Mark {
  label: string
  tone: 'warning' | 'danger'
}

const warningLabels: Record<Exclude<Warning['kind'], 'controlChange'>, string> = {
  swallowedFailure: 'Failure swallowed',
  reentry: 'Re-entry',
  noCode: 'No code',
  unlimitedApproval: 'Unlimited approval',
  falseReturn: 'Returns false',
  selfDestruct: 'Self-destruct',
}

export function markFrames(root: Frame, warnings: readonly Warning[]): Map<Frame, Mark[]> {
  const marks = new Map<Frame, Mark[]>()
  const add = (frame: Frame, mark: Mark): unknown => marks.set(frame, [...(marks.get(frame) ?? []), mark])
  const origin: Mark = { label: 'Revert origin', tone: 'danger' }
  if (root.error) add(failureOrigin(root), origin)
  for (const frame of foreignPrecompileCalls(root)) {
    add(frame, { label: frame.foreign === 'unrun' ? 'Not run' : 'Asked the node', tone: 'warning' })
  }
  for (const warning of warnings) {
    if (warning.kind === 'controlChange') continue
    add(warning.frame, { label: warningLabels[warning.kind], tone: 'warning' })
    if (warning.kind === 'swallowedFailure' && warning.origin !== warning.frame) add(warning.origin, origin)
  }
  return marks
}
