import { type Address, pad } from 'viem'
import type { Hazard } from '../evm/effects/hazards'
import type { Frame, FrameLog } from '../evm/trace'
import type { TraceItem } from '../explain/traceItem'
import { callSteps, stepsWith } from './callSteps'
import { failedFrame } from './failedFrame'
import { locateCall, locateFailure, locateStep } from './locateInSource'
import { isLog } from './opcodes'
import { uncertain } from './place'
import { type Cause, mayEmit, mayWrite } from './plausibleStatements'
import type { Position } from './stepping'
import { storesBefore } from './storageWrites'
import { framesDownTo, type TraceSources } from './traceSources'
import { walkFrame } from './walkFrame'

function atStep(frame: Frame, step: number, cause: Cause, sources: TraceSources): Position {
  const walk = walkFrame(frame, sources)
  return { frame, step, place: walk && locateStep(walk, step, cause) }
}

function atCall(caller: Frame, index: number, sources: TraceSources): Position | undefined {
  const walk = walkFrame(caller, sources)
  return walk && { frame: caller, step: callSteps(walk.path)[index] ?? 0, place: locateCall(walk, index) }
}

function atCallOf(root: Frame, frame: Frame, sources: TraceSources): Position | undefined {
  const caller = framesDownTo(root, frame).at(-2)
  return caller && atCall(caller, caller.calls.indexOf(frame), sources)
}

/** A frame opens where it failed, or else where it begins. One that runs no code opens where it was called. */
function atFrame(root: Frame, frame: Frame, sources: TraceSources): Position {
  const walk = walkFrame(frame, sources)
  if (!walk) return (frame.runs !== 'code' && atCallOf(root, frame, sources)) || { frame, step: 0 }
  if (!frame.error) return { frame, step: 0, ...walk.stops[0] }
  const passedUp = failedFrame(frame, sources) !== frame && atCall(frame, frame.calls.length - 1, sources)
  return passedUp || { frame, step: walk.path.pcs.length - 1, place: locateFailure(walk) }
}

function atLog(frame: Frame, log: FrameLog | undefined, sources: TraceSources): Position | undefined {
  const path = sources.pathOf(frame)
  const steps = path ? stepsWith(path, isLog) : []
  // Some nodes add logs of their own, which no instruction made.
  const step = log && steps.length === frame.logs.length ? steps[frame.logs.indexOf(log)] : undefined
  return step === undefined ? undefined : atStep(frame, step, mayEmit, sources)
}

function atWrite(root: Frame, address: string, slot: string, sources: TraceSources): Position | undefined {
  const store = storesBefore(root, sources).find((each) => each.address === address && each.slot === slot)
  return store && atStep(store.frame, store.step, mayWrite, sources)
}

function atWarning(root: Frame, warning: Hazard, sources: TraceSources): Position | undefined {
  const word = (address: Address): string => pad(address).toLowerCase()
  switch (warning.kind) {
    case 'swallowedFailure':
    case 'falseReturn':
      return atCallOf(root, warning.frame, sources)
    case 'unlimitedApproval': {
      const log = warning.frame.logs.findLast(({ topics }) => topics[2] === word(warning.spender))
      return atLog(warning.frame, log, sources)
    }
    case 'controlChange': {
      const digits = warning.to?.slice(2).toLowerCase()
      const [store, ...others] = storesBefore(root, sources).filter(
        ({ address, value }) => address === warning.address && digits && value.includes(digits),
      )
      return store && others.length === 0 ? atStep(store.frame, store.step, mayWrite, sources) : undefined
    }
    default:
      return undefined
  }
}

/** Where in the source a part of a trace happens, or failing that, its frame. */
export function positionOf(root: Frame, item: TraceItem, sources: TraceSources): Position {
  const exact =
    (item.kind === 'event' && atLog(item.frame, item.log, sources)) ||
    (item.kind === 'write' && atWrite(root, item.change.address, item.change.slot, sources)) ||
    (item.kind === 'warning' && atWarning(root, item.warning, sources))
  if (exact) return exact
  const position = atFrame(root, item.frame ?? root, sources)
  const hasOwnLine = item.kind === 'event' || item.kind === 'write' || !item.frame
  return hasOwnLine && position.place ? { ...position, place: uncertain(position.place) } : position
}
