import type { ReactNode } from 'react'
import type { Trace } from '@/core/evm/trace'
import { describeOutcome } from '@/core/explain/describeOutcome'
import { useDecodeContext } from '@/hooks/useDecodeContext'
import { Notice } from '@/ui/Notice'
import { PhraseView } from './PhraseView'

/** How a call ends, in a sentence. */
export function Outcome({ trace, mined, muted }: { trace: Trace; mined: boolean; muted: boolean }): ReactNode {
  const { title, legend, detail } = describeOutcome(trace, mined, useDecodeContext())
  const tone = muted ? 'neutral' : trace.root.error ? 'danger' : 'success'
  return (
    <Notice role="status" tone={tone} title={<PhraseView phrase={[...title, ' ']} />}>
      <PhraseView phrase={legend} /> {detail}
    </Notice>
  )
}
