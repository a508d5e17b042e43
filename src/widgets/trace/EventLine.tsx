import { clsx } from 'clsx'
import { Radio } from 'lucide-react'
import { type ReactNode, useMemo } from 'react'
import type { Frame, FrameLog } from '@/core/evm/trace'
import { type EventDescription, eventMarks } from '@/core/explain/describeEvent'
import type { TraceItem } from '@/core/explain/traceItem'
import { useTraceSelection } from '@/hooks/traceSelection'
import { Badge } from '@/ui/Badge'
import { GuessMark } from '@/widgets/values/GuessMark'
import { InspectButton } from './InspectButton'
import { PhraseView } from './PhraseView'
import { lineStyle, rowStyle, toolsStyle } from './rowStyle'
import { useKeptInView } from './useKeptInView'

interface EventLineProps {
  log: FrameLog
  frame: Frame
  description: EventDescription
  /** A revert took the event back. */
  undone: boolean
  isMatch: boolean
}

export function EventLine({ log, frame, description, undone, isMatch }: EventLineProps): ReactNode {
  const { selected, select } = useTraceSelection()
  const isSelected = selected?.kind === 'event' && selected.log === log
  const ref = useKeptInView(isSelected ? selected : undefined)
  const item = (): TraceItem => ({ kind: 'event', frame, log })
  const words = useMemo(() => <PhraseView phrase={description.phrase} />, [description])
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: only calls are tree items; the keyboard has this row's button.
    <div
      ref={ref}
      tabIndex={-1}
      onFocus={({ target, currentTarget }) => target === currentTarget && select(item())}
      className={clsx(rowStyle(isSelected, isMatch), 'outline-none')}
    >
      <Radio role="img" aria-label="Event" className="m-1.25 size-3.5 shrink-0 text-accent" />
      <div className="flex min-w-0 flex-1 items-start gap-x-1.5 leading-6 *:not-first:mt-0.5">
        <div className={clsx(lineStyle(isSelected), undone && 'text-muted')}>{words}</div>
        {description.decoded?.guessed && <GuessMark />}
        {eventMarks(log, undone).map((mark) => (
          <Badge key={mark}>{mark}</Badge>
        ))}
      </div>
      <div className={toolsStyle(isSelected)}>
        <InspectButton item={item} />
      </div>
    </div>
  )
}
