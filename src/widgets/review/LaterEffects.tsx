import { ChevronRight } from 'lucide-react'
import { type ReactNode, useMemo, useState } from 'react'
import type { Trace } from '@/core/evm/trace'
import { describeTrace } from '@/core/explain/describeTrace'
import type { LaterReview } from '@/core/review/describeLater'
import { useNetwork } from '@/hooks/useNetwork'
import { useTraceFacts } from '@/hooks/useTraceFacts'
import { Button } from '@/ui/Button'
import { GainsAndLosses } from '@/widgets/trace/GainsAndLosses'
import { OutcomeNotice } from '@/widgets/trace/Outcome'
import { PreviewBasis } from '@/widgets/trace/PreviewBasis'
import { TraceView } from '@/widgets/trace/TraceView'

function FoldedEffects({ trace }: { trace: Trace }): ReactNode {
  const context = useTraceFacts(trace, false)
  const { outcome, balances } = useMemo(() => describeTrace(trace, context), [trace, context])
  if (trace.root.error) return <OutcomeNotice outcome={outcome} hasFailed muted />
  return balances.isShown && <GainsAndLosses balances={balances} />
}

/** What one later run moves, unfolding into its whole trace. It needs that trace's names. */
export function LaterEffects({ previewed, block, action }: LaterReview['previews'][number]): ReactNode {
  const { ephemeral } = useNetwork()
  const [isUnfolded, setUnfolded] = useState(false)
  const basis = <PreviewBasis previewed={previewed} block={block.number} isInPage={ephemeral} />
  return (
    <div className="grid grid-cols-1 gap-1.5">
      {action !== undefined && <p className="font-medium">Action {action + 1}</p>}
      {isUnfolded ? (
        <TraceView trace={previewed.trace} muted hidesWarnings>
          {basis}
        </TraceView>
      ) : (
        <>
          {previewed.check === 'differs' && basis}
          <FoldedEffects trace={previewed.trace} />
        </>
      )}
      <Button
        variant="ghost"
        size="sm"
        icon={ChevronRight}
        aria-expanded={isUnfolded}
        className="-ml-2 w-fit aria-expanded:[&_svg]:-rotate-90"
        onClick={() => setUnfolded(!isUnfolded)}
      >
        {action === undefined ? 'Trace of the execution' : `Trace of action ${action + 1}`}
      </Button>
    </div>
  )
}
