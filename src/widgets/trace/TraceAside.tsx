import type { ReactNode } from 'react'
import type { Trace } from '@/core/evm/trace'
import { useTraceSelection } from '@/hooks/traceSelection'
import { FrameDetails } from './FrameDetails'

/** The panel beside the tree, which follows the selection. */
export function TraceAside({ trace }: { trace: Trace }): ReactNode {
  const { selected } = useTraceSelection()
  return <FrameDetails frame={selected?.frame ?? trace.root} />
}
