import { ChevronRight } from 'lucide-react'
import { type ReactNode, useMemo, useState } from 'react'
import { traceTargets } from '@/core/contract/names/nameTargets'
import type { Trace } from '@/core/evm/trace'
import { describeDoubt } from '@/core/explain/describeProvenance'
import { repeatsOutcome } from '@/core/review/rules/warning'
import { useScope } from '@/hooks/useScope'
import { Button } from '@/ui/Button'
import { AssumedNotice } from '@/widgets/assume/AssumedNotice'
import { NamesProvider } from '@/widgets/names/NamesProvider'
import { LaterRegion } from '@/widgets/review/LaterRegion'
import { Outcome } from '@/widgets/trace/Outcome'
import { TraceView } from '@/widgets/trace/TraceView'
import { UpgradeRegion } from '@/widgets/upgrade/UpgradeRegion'
import type { ReviewedCall } from './useQueuePreview'

/** A failure may begin in any contract of the trace, and only that one's ABI has the error. */
function NamedOutcome({ trace, muted }: { trace: Trace; muted: boolean }): ReactNode {
  const targets = useMemo(() => trace.root.error && traceTargets(trace), [trace])
  const outcome = <Outcome trace={trace} mined={false} muted={muted} />
  return targets ? <NamesProvider targets={targets}>{outcome}</NamesProvider> : outcome
}

/** A call's outcome in a line, unfolding into its trace. One with warnings starts unfolded. */
export function CallPreview({ review, index }: ReviewedCall): ReactNode {
  const { assumed } = useScope()
  const hasWarnings = review.warnings.some((warning) => warning.index === index && !repeatsOutcome(warning))
  const [isUnfolded, setUnfolded] = useState(hasWarnings)
  const previewed = review.previews[index]?.previewed
  if (!previewed) return null
  const { trace } = previewed
  const sequel = (
    <>
      <UpgradeRegion evidence={review.evidence} index={index} />
      <LaterRegion later={review.later.filter((each) => each.index === index)} />
    </>
  )
  const isDoubtful = describeDoubt(previewed) !== undefined
  return (
    <>
      {isUnfolded ? (
        <TraceView
          trace={trace}
          evidence={review.evidence}
          index={index}
          muted={isDoubtful}
          sequel={sequel}
          banner={assumed && <AssumedNotice assumptions={assumed.assumptions} />}
        />
      ) : (
        <>
          <NamedOutcome trace={trace} muted={hasWarnings || isDoubtful} />
          {sequel}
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
        Trace
      </Button>
    </>
  )
}
