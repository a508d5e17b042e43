import { ChevronRight } from 'lucide-react'
import { type ReactNode, useMemo, useState } from 'react'
import { returnsBool } from '@/core/actions/trace/decodeFrame'
import { warnings } from '@/core/evm/analysis/warnings'
import type { Trace } from '@/core/evm/trace'
import { useDecodeContext } from '@/hooks/useDecodeContext'
import { Button } from '@/ui/Button'
import { Outcome } from '@/widgets/trace/Outcome'
import { TraceView } from '@/widgets/trace/TraceView'

/** A call's outcome in a line, unfolding into its trace. One with warnings starts unfolded. */
export function CallPreview({ trace }: { trace: Trace }): ReactNode {
  const { known } = useDecodeContext()
  const hasWarnings = useMemo(() => warnings(trace, returnsBool(trace.root, known)).length > 0, [trace, known])
  const [isUnfolded, setUnfolded] = useState(hasWarnings)
  return (
    <>
      {isUnfolded ? <TraceView trace={trace} /> : <Outcome trace={trace} mined={false} muted={hasWarnings} />}
      <Button
        variant="ghost"
        size="sm"
        icon={ChevronRight}
        aria-expanded={isUnfolded}
        className="-ml-2 w-fit aria-expanded:[&_svg]:-rotate-90"
        onClick={() => setUnfolded(!isUnfolded)}
      >
        Trace
      </Button>
    </>
  )
}
