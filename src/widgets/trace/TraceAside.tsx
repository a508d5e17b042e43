import type { ReactNode } from 'react'
import type { Trace } from '@/core/evm/trace'
import { useTraceSelection } from '@/hooks/traceSelection'
import { Boundary } from '@/ui/Boundary'
import { lazyNamed } from '@/ui/lazyNamed'
import { Spinner } from '@/ui/Spinner'
import { FrameDetails } from './FrameDetails'

const SourcePanel = lazyNamed(async () => (await import('./SourcePanel')).SourcePanel)

/** The panel beside the tree, which follows the selection. The call's details show while its source is looked for. */
export function TraceAside({ trace }: { trace: Trace }): ReactNode {
  const { selected } = useTraceSelection()
  const details = (
    <div className="grid grid-cols-1 gap-3 p-3">
      <Spinner>Looking for source…</Spinner>
      <div className="-ml-7">
        <FrameDetails frame={selected?.frame ?? trace.root} />
      </div>
    </div>
  )
  return (
    <Boundary name="The source" fallback={details}>
      <SourcePanel trace={trace} fallback={details} />
    </Boundary>
  )
}
