import type { Frame } from '../evm/trace'
import { callSteps } from './callSteps'
import { failedFrame } from './failedFrame'
import { locateCall, locateFailure } from './locateInSource'
import { JUMPI } from './opcodes'
import { depthOf, type Place } from './place'
import { isCheck, isRevert } from './plausibleStatements'
import type { TraceSources } from './traceSources'
import { type Stop, type Walk, walkFrame } from './walkFrame'

/** A point of a run that one can step to. A frame without source has one, with no place. */
export interface Position {
  frame: Frame
  step: number
  place?: Place
}

/** Every position of a trace, in order. `depth` counts internal and external calls alike. */
export type Timeline = readonly (Position & { depth: number })[]

export type Move = 'into' | 'over' | 'out' | 'back'

const isSamePlace = (a: Place | undefined, b: Place | undefined): boolean =>
  a === b ||
  (a !== undefined &&
    a.definition === b?.definition &&
    a.statement === b.statement &&
    a.isUncertain === b.isUncertain &&
    depthOf(a) === depthOf(b))

/** A frame that fails ends at its failure, and not in whichever revert's code the optimiser has given it. */
function stopsOf(walk: Walk, sources: TraceSources): readonly Stop[] {
  const { frame, stops, path } = walk
  const failure = frame.error && failedFrame(frame, sources) === frame ? locateFailure(walk) : undefined
  if (!failure) return stops
  const last = stops.at(-1)?.place.statement
  const isReplaced =
    isSamePlace(stops.at(-1)?.place, failure) || (last && (isRevert(last) || isCheck(last)) && isTail(walk))
  const step = isReplaced ? (stops.at(-1)?.step ?? 0) : path.pcs.length - 1
  return [...(isReplaced ? stops.slice(0, -1) : stops), { step, place: failure }]
}

/** Whether the last stop runs straight to the end, with no check of its own that it could have passed. */
function isTail({ stops, path, program }: Walk): boolean {
  const last = stops.at(-1)
  return !path.pcs.subarray(last?.step).some((pc) => path.code[pc] === JUMPI && program.sites[pc]?.statement)
}

export function timelineOf(root: Frame, sources: TraceSources): Timeline {
  const timeline: Timeline[number][] = []
  function visit(frame: Frame, base: number): void {
    function add(step: number, place?: Place): number {
      const last = timeline.at(-1)
      const depth = base + (place ? depthOf(place) : 0)
      if (last?.frame !== frame || !isSamePlace(last.place, place)) timeline.push({ frame, step, place, depth })
      return depth
    }
    const walk = walkFrame(frame, sources)
    const stops = walk ? stopsOf(walk, sources) : []
    const steps = walk ? callSteps(walk.path) : []
    let next = 0
    function addUpTo(step: number): void {
      for (let stop = stops[next]; stop && stop.step <= step; stop = stops[++next]) add(stop.step, stop.place)
    }
    if (stops.length === 0) add(0)
    for (const [index, call] of frame.calls.entries()) {
      if (call.runs !== 'code') continue
      const step = steps[index] ?? 0
      addUpTo(step)
      const place = walk && locateCall(walk, index)
      visit(call, (place ? add(step, place) : base) + 1)
      if (place) add(step + 1, place)
    }
    addUpTo(Number.POSITIVE_INFINITY)
  }
  visit(root, 0)
  return timeline
}

/** Gives the next position, or `undefined` at either end. Stepping over the last statement goes to where the run ends. */
export function move(timeline: Timeline, from: Position, how: Move): Position | undefined {
  const found = timeline.findLastIndex(({ frame, step }) => frame === from.frame && step <= from.step)
  const at = found >= 0 ? found : timeline.findIndex(({ frame }) => frame === from.frame)
  const here = timeline[at]
  if (!here) return undefined
  // An event or a write can be opened at a place that is between two of the timeline's.
  if (how === 'back') return isSamePlace(here.place, from.place) ? timeline[at - 1] : here
  if (how === 'into') return timeline[at + 1]
  for (let index = at + 1, next = timeline[index]; next; next = timeline[++index]) {
    const isElsewhere = next.frame !== here.frame || !isSamePlace(next.place, here.place)
    if (next.depth < here.depth || (how === 'over' && next.depth === here.depth && isElsewhere)) return next
  }
  return how === 'over' && at < timeline.length - 1 ? timeline.at(-1) : undefined
}
