import { useQuery } from '@tanstack/react-query'
import { type ReactNode, useMemo } from 'react'
import type { Governance } from '@/core/contract/governance/fetchGovernance'
import type { Waiting } from '@/core/contract/governance/waiting'
import { type LaterReview, laterTargets } from '@/core/review/describeLater'
import { judge } from '@/core/review/judge'
import { waitingReviewQuery } from '@/hooks/queries/governance'
import { useDecodeContext } from '@/hooks/useDecodeContext'
import { Notice } from '@/ui/Notice'
import { Spinner } from '@/ui/Spinner'
import { NamesProvider } from '@/widgets/names/NamesProvider'
import { WhenThisExecutes } from '@/widgets/review/WhenThisExecutes'
import { toneOf, WarningText } from '@/widgets/trace/WarningText'
import { ReadFailure } from './ReadFailure'

function NamedWarnings({ evidence }: Pick<LaterReview, 'evidence'>): ReactNode {
  const context = useDecodeContext()
  const { warnings } = useMemo(() => judge(evidence, context), [evidence, context])
  if (warnings.length === 0) return null
  return (
    <Notice tone={toneOf(warnings)}>
      <div className="grid grid-cols-1 gap-1.5">
        {warnings.map((warning, at) => (
          <WarningText key={at} warning={warning} />
        ))}
      </div>
    </Notice>
  )
}

function Warnings({ evidence }: Pick<LaterReview, 'evidence'>): ReactNode {
  const targets = useMemo(() => laterTargets(evidence), [evidence])
  return (
    <NamesProvider targets={targets}>
      <NamedWarnings evidence={evidence} />
    </NamesProvider>
  )
}

interface WaitingEffectsProps {
  item: Waiting
  governance: Governance
  state: string
}

/** What a proposal or an operation will do, with its warnings first. */
export function WaitingEffects({ item, governance, state }: WaitingEffectsProps): ReactNode {
  const { data: later, error, refetch } = useQuery(waitingReviewQuery(useDecodeContext(), governance, item, state))
  if (error) return <ReadFailure title="What it does is unknown." error={error} onRetry={refetch} />
  if (!later) return <Spinner>Running its calls in this page…</Spinner>
  return (
    <>
      {item.kind === 'operation' && !item.execution && (
        <Notice tone="warning" title="These calls could not be verified.">
          They come from the logs, which lack the salt that ties them to the id. Executing them takes that salt too.
        </Notice>
      )}
      {later.map(({ evidence, counts }, at) => counts && <Warnings key={at} evidence={evidence} />)}
      <WhenThisExecutes later={later} />
    </>
  )
}
