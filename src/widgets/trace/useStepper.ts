import { useMemo, useState } from 'react'
import { failedFrame } from '@/core/debugger/failedFrame'
import { positionOf } from '@/core/debugger/positionOf'
import { callersOf, entriesAt, type StackEntry } from '@/core/debugger/stackTrace'
import { type Move, move, type Position, type Timeline, timelineOf } from '@/core/debugger/stepping'
import type { TraceSources } from '@/core/debugger/traceSources'
import type { Frame } from '@/core/evm/trace'
import type { TraceItem } from '@/core/explain/traceItem'
import { useTraceSelection } from '@/hooks/traceSelection'

export interface Stepper {
  position: Position
  /** Innermost first. */
  stack: readonly StackEntry[]
  /** The entry of the stack whose source is on show. */
  shown: number
  show(index: number): void
  step(how: Move): void
  /** Set when the last step had nowhere to go. */
  end?: string
}

interface Moved {
  /** It holds for as long as this is selected. */
  item?: TraceItem
  position: Position
  shown: number
  end?: string
}

const ENDS: Record<Move, string> = {
  back: 'This is the first step.',
  into: 'This is the last step.',
  over: 'This is the last step.',
  out: 'No caller runs after this.',
}

/** A position in a trace's source. It starts at the selection, and moves the selection from frame to frame. */
export function useStepper(root: Frame, sources: TraceSources): Stepper {
  const { selected, select } = useTraceSelection()
  const [moved, setMoved] = useState<Moved>()
  const opened = useMemo((): Moved => {
    const item = selected ?? { kind: 'frame', frame: root.error ? failedFrame(root, sources) : root }
    return { position: positionOf(root, item, sources), shown: (item.kind === 'frame' && item.stackIndex) || 0 }
  }, [root, selected, sources])
  const { position, shown, end } = moved && moved.item === selected ? moved : opened
  const stack = useMemo(
    () => [...entriesAt(position.frame, position.place), ...callersOf(root, position.frame, sources)],
    [root, position, sources],
  )
  // A long run takes a moment to lay out, which is put off until the first step.
  const timeline = useMemo(() => {
    let made: Timeline | undefined
    return (): Timeline => {
      made ??= timelineOf(root, sources)
      return made
    }
  }, [root, sources])

  return {
    ...{ position, stack, end },
    shown: Math.min(shown, stack.length - 1),
    show: (index) => setMoved({ item: selected, position, shown: index }),
    step(how) {
      const next = move(timeline(), position, how)
      if (!next) return setMoved({ item: selected, position, shown, end: ENDS[how] })
      const isSelected = selected?.kind === 'frame' && selected.frame === next.frame
      const item: TraceItem = isSelected ? selected : { kind: 'frame', frame: next.frame }
      if (!isSelected) select(item)
      setMoved({ item, position: next, shown: 0 })
    },
  }
}
