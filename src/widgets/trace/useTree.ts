import { useCallback, useMemo, useState } from 'react'
import type { Frame } from '@/core/evm/trace'
import type { TraceItem } from '@/core/explain/traceItem'
import { pathTo, type TreeModel } from './treeModel'

/** How the tree is shown. It outlives the rows, which are made anew when the trace takes the whole window. */
export interface Tree extends TreeModel {
  /** Whether gas, every sender and proxies' delegatecalls show. */
  hasPlumbing: boolean
  setPlumbing(isShown: boolean): void
  isOpen(frame: Frame): boolean
  setOpen(frames: readonly Frame[], isOpen: boolean): void
  /** Unfolds whatever hides an item. */
  reveal(item: TraceItem): void
}

export function useTree(model: TreeModel): Tree {
  const [hasPlumbing, setPlumbing] = useState(false)
  const [choices, setChoices] = useState<ReadonlyMap<Frame, boolean>>(new Map())
  const setOpen = useCallback((frames: readonly Frame[], isOpen: boolean) => {
    setChoices((old) =>
      frames.every((frame) => old.get(frame) === isOpen)
        ? old
        : new Map([...old, ...frames.map((frame) => [frame, isOpen] as const)]),
    )
  }, [])
  const reveal = useCallback(
    ({ kind, frame }: TraceItem) => setOpen(pathTo(frame, model).slice(kind === 'event' ? 0 : 1), true),
    [model, setOpen],
  )
  return useMemo(() => {
    const isOpen = (frame: Frame): boolean => choices.get(frame) ?? model.initiallyOpen.has(frame)
    return { ...model, hasPlumbing, setPlumbing, isOpen, setOpen, reveal }
  }, [model, hasPlumbing, choices, setOpen, reveal])
}
