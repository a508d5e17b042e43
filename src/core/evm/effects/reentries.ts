import { isEntryPoint } from '../../chain/smart-accounts/events'
import { allFrames, borrowsCode, lastingFrames, selectorOf } from '../frames'
import type { Frame } from '../trace'

export interface Reentry {
  /** The call back into the contract. */
  frame: Frame
  /** The contract's call that had not finished. */
  interrupted: Frame
  /** The call back used storage that the interrupted call had read and went on to write. */
  usedStaleState: boolean
}

const hasEffects = (frame: Frame): boolean =>
  lastingFrames(frame).some(
    ({ kind, value, logs, writes }) => logs.length > 0 || writes.length > 0 || (value > 0n && !borrowsCode(kind)),
  )

/** Check, interaction, effect. A flag set before the call and cleared after it, as callbacks use, does not count. */
function usesStaleState(interrupted: Frame, exit: Frame, frame: Frame): boolean {
  const at = interrupted.calls.indexOf(exit)
  const slots = (accesses: Frame['reads'], before: boolean): Set<string> =>
    new Set(accesses.filter(({ position }) => position <= at === before).map(({ slot }) => slot))
  const [checked, alreadyWritten, writtenLater] = [
    slots(interrupted.reads, true),
    slots(interrupted.writes, true),
    slots(interrupted.writes, false),
  ]
  return allFrames(frame)
    .filter(({ storageAddress }) => storageAddress === frame.storageAddress)
    .flatMap(({ reads }) => reads)
    .some(({ slot }) => checked.has(slot) && writtenLater.has(slot) && !alreadyWritten.has(slot))
}

/** `path` holds the frames above `frame`, outermost first. */
function reentryAt(frame: Frame, path: readonly Frame[]): Reentry | undefined {
  const contract = frame.storageAddress
  if (frame.kind !== 'call' || frame.runs !== 'code' || frame.caller === contract) return undefined
  // An account pays its EntryPoint in the middle of every bundle, and the EntryPoint is built for that.
  if (isEntryPoint(contract)) return undefined
  const index = path.findLastIndex(({ storageAddress }) => storageAddress === contract)
  const [interrupted, exit] = [path[index], path[index + 1]]
  if (!interrupted || !exit || !hasEffects(frame)) return undefined

  const usedStaleState = usesStaleState(interrupted, exit, frame)
  const callsFunction = frame.input !== '0x'
  // Paying someone invites no call back; calling a function, as in a flash swap, may.
  const duringPayment = exit.input === '0x' && callsFunction
  // Nested callbacks (a multi-hop swap's) repeat a function too, but the outer one is itself a call back.
  const entries = path.filter(({ kind, storageAddress }) => storageAddress === contract && !borrowsCode(kind))
  const repeatsFunction = callsFunction && entries[0] !== undefined && selectorOf(entries[0]) === selectorOf(frame)
  return usedStaleState || duringPayment || repeatsFunction ? { frame, interrupted, usedStaleState } : undefined
}

/** Calls back into an unfinished contract that change something and are not the callbacks that it asked for. */
export function reentries(frame: Frame, path: Frame[] = [], found: Reentry[] = []): Reentry[] {
  if (frame.error) return found
  const reentry = reentryAt(frame, path)
  if (reentry) found.push(reentry)
  path.push(frame)
  for (const call of frame.calls) reentries(call, path, found)
  path.pop()
  return found
}
