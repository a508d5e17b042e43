import { failureOrigin } from '../evm/frames'
import type { Frame } from '../evm/trace'
import { mentions } from '../source/parsedFile'
import { locateCall, locateFailure } from './locateInSource'
import type { TraceSources } from './traceSources'
import { type Walk, walkFrame } from './walkFrame'

const LOW_LEVEL_CALL = /\.\s*((static|delegate)?call|send)\b/
/** The first variable that a statement assigns: `ok` in `(bool ok,) = …`. */
const ASSIGNED = /^\(?\s*(?:bool\s+)?([\w$]+)\s*(?:,[^=]*)?\)?\s*=(?!=)/

/** Whether a frame that gives no reason got over the failure of its last call, and then failed by itself. */
function hasCarriedOn(walk: Walk): boolean {
  const { calls } = walk.frame
  const call = locateCall(walk, calls.length - 1)
  // The frame's own line is true in any case, so it is the one to give for a reason that was plainly not passed up.
  if (!call?.statement || call.isUncertain) return calls.at(-1)?.output !== '0x'
  const { statement, definition } = call
  if (/^try\b/.test(statement.code)) return true
  if (statement.kind !== 'simple' || !LOW_LEVEL_CALL.test(statement.code)) return false

  const flag = ASSIGNED.exec(statement.code)?.[1]
  if (!flag) return !/^(require|assert|return)\b/.test(statement.code)
  const statements = definition.statements()
  const own = locateFailure(walk)
  const at = own?.statement && !own.isUncertain ? statements.indexOf(own.statement) : -1
  // The flag is tested by the statement that failed or by the `if` before it. Failing a line, by the one after the call.
  const suspects = at < 0 ? [statements[statements.indexOf(statement) + 1]] : [statements[at], statements[at - 1]]
  return !suspects.some((each) => each && mentions(each, flag) && each.code.includes('('))
}

/** The frame in which a failure begins. By bytes alone, a revert with no reason passes for the answer to any failed call. */
export function failedFrame(frame: Frame, sources: TraceSources): Frame {
  const last = frame.calls.at(-1)
  if (!last || failureOrigin(frame) === frame) return frame
  const walk = frame.output === '0x' ? walkFrame(frame, sources) : undefined
  return walk && hasCarriedOn(walk) ? frame : failedFrame(last, sources)
}
