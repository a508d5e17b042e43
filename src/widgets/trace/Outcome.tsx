import type { ReactNode } from 'react'
import type { Trace } from '@/core/evm/trace'
import { describeOutcome, type OutcomeDescription } from '@/core/explain/describeOutcome'
import { useDecodeContext } from '@/hooks/useDecodeContext'
import { Notice } from '@/ui/Notice'
import { PhraseView } from './PhraseView'

interface OutcomeNoticeProps {
  outcome: OutcomeDescription
  hasFailed: boolean
  muted: boolean
}

/** How a call ends, in a sentence. */
export function OutcomeNotice({ outcome: { title, legend, detail }, hasFailed, muted }: OutcomeNoticeProps): ReactNode {
  const tone = muted ? 'neutral' : hasFailed ? 'danger' : 'success'
  return (
    <Notice role="status" tone={tone} title={<PhraseView phrase={[...title, ' ']} />}>
      <PhraseView phrase={legend} /> {detail}
    </Notice>
  )
}

/** The outcome alone, for a trace that is folded away. */
export function Outcome({ trace, mined, muted }: { trace: Trace; mined: boolean; muted: boolean }): ReactNode {
  const outcome = describeOutcome(trace, mined, useDecodeContext())
  return <OutcomeNotice outcome={outcome} hasFailed={Boolean(trace.root.error)} muted={muted} />
}
