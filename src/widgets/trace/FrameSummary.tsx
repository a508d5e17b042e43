import { type ReactNode, useMemo } from 'react'
import { decodeFrame } from '@/core/actions/trace/decodeFrame'
import { describeCall, describeCallDetails, describeCallFailure } from '@/core/actions/trace/describeCall'
import type { Mark } from '@/core/actions/trace/markFrames'
import { borrowsCode } from '@/core/evm/frames'
import type { Frame, Trace } from '@/core/evm/trace'
import { useDecodeContext } from '@/hooks/useDecodeContext'
import { Badge } from '@/ui/Badge'
import { PhraseView } from './PhraseView'

interface FrameSummaryProps {
  frame: Frame
  marks?: readonly Mark[]
  extent: Trace['extent']
}

/** What a call was and how it ended: the text of its row in the tree. */
export function FrameSummary({ frame, marks = [], extent }: FrameSummaryProps): ReactNode {
  const context = useDecodeContext()
  const decoded = useMemo(() => decodeFrame(frame, context.known), [frame, context])
  const { kind, error } = frame
  return (
    <>
      <div className="data leading-6">
        <Badge tone={borrowsCode(kind) ? 'accent' : 'neutral'} className="mr-1 align-middle">
          {kind.toUpperCase()}
        </Badge>{' '}
        <PhraseView phrase={describeCall(frame, decoded, context)} />{' '}
        {decoded.call?.fn.isGuessed && (
          <Badge tone="warning" className="mr-1 align-middle" title="Its name and types are inferred from the bytecode">
            guessed
          </Badge>
        )}
        {marks.map(({ label, tone }, index) => (
          <Badge key={index} tone={tone} className="mr-1 align-middle">
            {label}
          </Badge>
        ))}
      </div>
      {error && <div className="wrap-anywhere text-danger text-xs">{describeCallFailure(frame, extent, context)} </div>}
      <div className="flex flex-wrap gap-x-3 text-xs">
        {describeCallDetails(frame, context).map(([label, span]) => (
          <span key={label} className="inline-flex min-h-6 items-center gap-1">
            <span className="whitespace-nowrap text-muted">{label} </span>
            <PhraseView phrase={[span, ' ']} />
          </span>
        ))}
      </div>
    </>
  )
}
