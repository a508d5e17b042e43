import { REVERTED } from '../evm/trace'
import type { Statement } from '../source/parsedFile'
import { lastIndexAtOrBefore } from '../source/solidity/lexis'
import { callSteps } from './callSteps'
import { JUMP, JUMPDEST, JUMPI } from './opcodes'
import { findCaller, type Place, uncertain } from './place'
import { type Cause, failureCause, isCheck, isRevert, mayCall, mayPrecedeStatements } from './plausibleStatements'
import type { Site } from './program'
import { onlyAhead } from './reachableStatements'
import type { Stop, Walk } from './walkFrame'

const stopIndexAt = ({ stops }: Walk, step: number): number =>
  lastIndexAtOrBefore(stops.length, (index) => stops[index]?.step ?? 0, step)

const opcodeAt = ({ path }: Walk, step: number): number | undefined => path.code[path.pcs[step] ?? 0]
const siteAt = ({ path, program }: Walk, step: number): Site | undefined => program.sites[path.pcs[step] ?? 0]

/** An inlined function leaves no mark where it ends, so only one that was jumped into is sure to be running. */
function inFunction({ program }: Walk, place: Place): Place {
  if (program.source.pipeline === 'plain') return uncertain(place)
  return uncertain(findCaller(place, ({ jumpDepth, caller }) => jumpDepth !== undefined || !caller) ?? place)
}

/** Whether the statement itself ran the step, chose the branch that it is in, or called the helper that it is in. */
function isDirect(walk: Walk, step: number, statement: Statement): boolean {
  let returns = 0
  let branches = 0
  for (let at = step, first = walk.stops[stopIndexAt(walk, step)]?.step ?? 0; at >= first; at--) {
    const opcode = opcodeAt(walk, at)
    const jump = opcode === JUMP ? walk.program.jumps[walk.path.pcs[at] ?? 0] : undefined
    const isOwn = siteAt(walk, at)?.statement === statement
    if (isOwn && (at === step || (jump === 'i' && returns === 0))) return true
    if (isOwn && opcode === JUMPI) return branches === 0
    // Once a check has begun, the first branch is its own.
    if (isOwn && branches === 1 && isCheck(statement)) return true
    if (opcode === JUMPI) branches++
    if (jump === 'o') returns++
    if (jump === 'i' && returns > 0) returns--
  }
  return false
}

/** Where the map does not tell, the text may: if only one statement from `place` on could have done it, it did. */
function infer(walk: Walk, place: Place, cause: Cause): Place {
  const { source, graph } = walk.program
  const found = source.pipeline === 'plain' ? undefined : onlyAhead(place, graph, cause)
  return found ?? inFunction(walk, place)
}

/** Where a step is. Its line is uncertain unless the statement there could have done what the step did. */
export function locateStep(walk: Walk, step: number, cause: Cause): Place | undefined {
  const place = walk.stops[stopIndexAt(walk, step)]?.place
  if (!place) return undefined
  const { statement, isUncertain } = place
  const fits = statement && !isUncertain && cause(statement)
  // Via IR, most instructions have no range, and whole statements can pass without a sign.
  const isSure = fits && (walk.program.source.pipeline !== 'viaIR' || isDirect(walk, step, statement))
  return isSure ? place : infer(walk, place, cause)
}

/** Where a frame made the inner call with this index. */
export function locateCall(walk: Walk, index: number): Place | undefined {
  const step = callSteps(walk.path)[index]
  return step === undefined ? undefined : locateStep(walk, step, mayCall)
}

/** The last JUMPI up to a step that passes a test, or 0. */
function lastBranch(walk: Walk, upTo: number, test: (step: number) => unknown): number {
  let step = upTo
  while (step > 0 && !(opcodeAt(walk, step) === JUMPI && test(step))) step--
  return step
}

/** The `revert` statements that can come after a place, inside its branches or before the next branch. */
function revertsAfter({ definition, statement: current }: Place, branchEnd: number): Statement[] {
  const found: Statement[] = []
  for (const statement of definition.statements()) {
    if (statement.start <= (current?.start ?? -1)) continue
    if (isRevert(statement)) found.push(statement)
    if (statement.start >= branchEnd && (statement.kind === 'branch' || /^(revert|return)\b/.test(statement.code)))
      break
  }
  return found
}

/** Finds the `revert` that follows a stop, for when the one in the map may be any other of the same shape. */
function revertAfter(walk: Walk, index: number, cause: Cause): Place | undefined {
  const stop = walk.stops[index]
  if (!stop) return undefined
  const { place, step } = stop
  const branch = lastBranch(walk, (walk.stops[index + 1]?.step ?? walk.path.pcs.length) - 1, () => true)
  const site = branch >= step ? siteAt(walk, branch) : undefined
  const hasDecided = site?.statement?.kind === 'branch' && site.statement === place.statement
  if (!place.isUncertain && (hasDecided || walk.program.source.pipeline === 'optimised')) {
    const [statement, ...others] = revertsAfter(place, hasDecided ? site.end : 0).filter(cause)
    if (statement && others.length === 0) return { ...place, statement }
  }
  return infer(walk, place, cause)
}

/** The optimiser merges equal blocks, which are then entered by a jump. A block that is fallen into is its own. */
function isFallenInto(walk: Walk, first: number): boolean {
  for (let step = first; step > 0; step--) {
    const opcode = opcodeAt(walk, step)
    if (opcode === JUMPDEST || opcode === JUMPI) return opcode === JUMPI
  }
  return false
}

/** Equal checks can share their last instructions, which the one that runs then reaches by a plain jump of its own. */
function checkBeforeTail(walk: Walk, cause: Cause): Place | undefined {
  const [before, last] = walk.stops.slice(-2)
  const statement = before?.place.statement
  if (!last || !statement || !isCheck(statement) || !cause(statement)) return undefined
  let jump = last.step - 1
  while (jump > before.step && opcodeAt(walk, jump) !== JUMP && opcodeAt(walk, jump) !== JUMPI) jump--
  const isPlainJump = opcodeAt(walk, jump) === JUMP && walk.program.jumps[walk.path.pcs[jump] ?? 0] === '-'
  return isPlainJump && siteAt(walk, jump)?.statement === statement ? before.place : undefined
}

/** Via IR, one block can hold instructions of several reverts. It belongs to the function that branched into it. */
function amongReverts(walk: Walk, branchIndex: number, reverts: readonly Stop[]): Place | undefined {
  const decided = walk.stops[branchIndex]?.place
  const own = reverts.filter(({ place }) => place.definition === decided?.definition)
  const [statement, ...others] = new Set(own.map(({ place }) => place.statement))
  return decided && (statement && others.length === 0 ? { ...decided, statement } : inFunction(walk, decided))
}

/** Where a frame failed. */
export function locateFailure(walk: Walk): Place | undefined {
  const { frame, path, program, stops } = walk
  const { pipeline } = program.source
  const last = stops.at(-1)?.place
  if (!last) return undefined
  if (mayPrecedeStatements(frame) && !stops.some(({ place }) => place.statement)) return inFunction(walk, last)
  const cause = failureCause(frame, program)
  const lastStep = path.pcs.length - 1
  if (pipeline === 'plain' || frame.error !== REVERTED) return locateStep(walk, lastStep, cause)

  const sharer = pipeline === 'viaIR' && checkBeforeTail(walk, cause)
  if (sharer) return inFunction(walk, sharer)

  // The last instructions may belong to any revert of the same shape, so look from the branch that decided it.
  const isReverting = ({ statement }: Place): unknown => statement && isRevert(statement) && cause(statement)
  const isInArguments = (step: number): unknown => findCaller(stops[stopIndexAt(walk, step)]?.place.caller, isReverting)
  const branch = lastBranch(walk, lastStep, (step) => siteAt(walk, step)?.statement && !isInArguments(step))
  const first = Math.max(stopIndexAt(walk, branch), 0)
  const fallenInto = stops.slice(first).filter(({ place, step }) => isReverting(place) && isFallenInto(walk, step))
  if (new Set(fallenInto.map(({ place }) => place.statement)).size > 1) return amongReverts(walk, first, fallenInto)
  for (const [offset, { place, step }] of stops.slice(first).entries()) {
    const { statement } = place
    if (!statement || place.isUncertain || !cause(statement)) continue
    if (isRevert(statement)) return isFallenInto(walk, step) ? place : revertAfter(walk, first + offset - 1, cause)
    const hasFailedCheck = offset === 0 && isCheck(statement) && opcodeAt(walk, branch + 1) !== JUMPDEST
    if (hasFailedCheck && pipeline === 'optimised') return place
  }
  const isAtCause = last.statement && cause(last.statement)
  return isAtCause ? locateStep(walk, lastStep, cause) : revertAfter(walk, stops.length - 1, cause)
}
