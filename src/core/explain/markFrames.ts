import { foreignPrecompileCalls, type Hazard } from '../evm/effects/hazards'
import { failureOrigin } from '../evm/frames'
import type { Frame } from '../evm/trace'

export interface Mark {
  label: string
  tone: 'warning' | 'danger'
}

const hazardLabels: Record<Exclude<Hazard['kind'], 'controlChange'>, string> = {
  swallowedFailure: 'Failure swallowed',
  reentry: 'Re-entry',
  noCode: 'No code',
  unlimitedApproval: 'Unlimited approval',
  falseReturn: 'Returns false',
  selfDestruct: 'Self-destruct',
}

export function markFrames(root: Frame, hazards: readonly Hazard[]): Map<Frame, Mark[]> {
  const marks = new Map<Frame, Mark[]>()
  const add = (frame: Frame, mark: Mark): unknown => marks.set(frame, [...(marks.get(frame) ?? []), mark])
  const origin: Mark = { label: 'Revert origin', tone: 'danger' }
  if (root.error) add(failureOrigin(root), origin)
  for (const frame of foreignPrecompileCalls(root)) {
    add(frame, { label: frame.foreign === 'unrun' ? 'Not run' : 'Asked the node', tone: 'warning' })
  }
  for (const hazard of hazards) {
    if (hazard.kind === 'controlChange') continue
    add(hazard.frame, { label: hazardLabels[hazard.kind], tone: 'warning' })
    if (hazard.kind === 'swallowedFailure' && hazard.origin !== hazard.frame) add(hazard.origin, origin)
  }
  return marks
}
