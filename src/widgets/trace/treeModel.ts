import type { Hazard } from '@/core/evm/effects/hazards'
import { allFrames } from '@/core/evm/frames'
import type { Frame } from '@/core/evm/trace'
import { type Mark, markFrames } from '@/core/explain/markFrames'
import { proxyChain } from '@/core/explain/proxyChain'

export interface TreeModel {
  marks: ReadonlyMap<Frame, readonly Mark[]>
  parents: ReadonlyMap<Frame, Frame>
  /** Frames that lead to a mark: a long list never hides them. */
  leading: ReadonlySet<Frame>
  initiallyOpen: ReadonlySet<Frame>
}

const ROWS_AT_FIRST = 60
const DEPTH_AT_FIRST = 10
const MARKS_AT_FIRST = 5

/** A frame and those above it. */
export function pathTo(frame: Frame | undefined, { parents }: Pick<TreeModel, 'parents'>): Frame[] {
  const path: Frame[] = []
  for (let at = frame; at; at = parents.get(at)) path.push(at)
  return path
}

/** Goes on past a failure's origin: a Safe, say, answers any failure of its call with a reason of its own. */
export function deepestFailure(frame: Frame | undefined): Frame | undefined {
  const last = frame?.calls.at(-1)
  return last?.error ? deepestFailure(last) : frame
}

const rowsUnder = (frame: Frame): Frame[] => proxyChain(frame).at(-1)?.calls ?? []

/** Unfolds level by level while the rows fit, and always as far as the first marks. */
export function treeModel(root: Frame, hazards: readonly Hazard[]): TreeModel {
  const marks = markFrames(root, hazards)
  const parents = new Map(allFrames(root).flatMap((frame) => frame.calls.map((call) => [call, frame] as const)))
  const leading = new Set([...marks.keys()].slice(0, MARKS_AT_FIRST).flatMap((frame) => pathTo(frame, { parents })))

  const initiallyOpen = new Set([root, ...leading].flatMap(proxyChain))
  let level = rowsUnder(root)
  for (let rows = level.length, depth = 1; level.length > 0 && depth < DEPTH_AT_FIRST; depth++) {
    const next = level.flatMap(rowsUnder)
    rows += next.length
    if (rows > ROWS_AT_FIRST) break
    for (const frame of level.flatMap(proxyChain)) initiallyOpen.add(frame)
    level = next
  }
  return { marks, parents, leading, initiallyOpen }
}
