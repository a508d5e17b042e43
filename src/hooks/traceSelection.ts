import { createContext, useContext } from 'react'
import type { TraceItem } from '@/core/explain/traceItem'

/** What is selected in a trace. Its rows and the panel beside them both read it and move it. */
export interface TraceSelection {
  selected?: TraceItem
  /** The tree unfolds and scrolls to the item. The focus stays where it is. */
  select(item: TraceItem): void
  /** Selects the item and gives the trace the whole window, where the panel is. */
  open(item: TraceItem): void
}

export const TraceSelectionContext = createContext<TraceSelection>({ select() {}, open() {} })

export const useTraceSelection = (): TraceSelection => useContext(TraceSelectionContext)
