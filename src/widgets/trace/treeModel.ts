import { type Mark, markFrames } from '@/core/actions/trace/markFrames'
import type { Warning } from '@/core/evm/analysis/warnings'
import type { Frame } from '@/core/evm/trace'

export interface TreeModel {
  marks: ReadonlyMap<Frame, readonly Mark[]>
  /** Frames that lead to a mark: a long list never hides them. */
  leading: ReadonlySet<Frame>
  initiallyOpen: ReadonlySet<Frame>
}

const ROWS_AT_FIRST = 60
const DEPTH_AT_FIRST = 10
const MARKS_AT_FIRST = 5

function collectLeading(frame: Frame, wanted: ReadonlySet<Frame>, into: Set<Frame>): boolean {
  const leads = frame.calls.filter((call) => collectLeading(call, wanted, into)).length > 0 || wanted.has(frame)
  if (leads) into.add(frame)
  return leads
}

/** Unfolds level by level while the rows fit, and always as far as the first marks. */
export function treeModel(root: Frame, warnings: readonly Warning[]): TreeModel {
  const marks = markFrames(root, warnings)
  const leading = new Set<Frame>()
  collectLeading(root, new Set([...marks.keys()].slice(0, MARKS_AT_FIRST)), leading)

  const initiallyOpen = new Set([root, ...leading])
  let rows = root.calls.length
  for (let level = root.calls, depth = 1; level.length > 0 && depth < DEPTH_AT_FIRST; depth++) {
    const next = level.flatMap(({ calls }) => calls)
    rows += next.length
    if (rows > ROWS_AT_FIRST) break
    for (const frame of level) initiallyOpen.add(frame)
    level = next
  }
  return { marks, leading, initiallyOpen }
}
