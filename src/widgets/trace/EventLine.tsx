import { clsx } from 'clsx'
import { Radio } from 'lucide-react'
import { type ReactNode, useMemo } from 'react'
import { decodeLog } from '@/core/abi/codec/decodeLog'
import type { Frame, FrameLog } from '@/core/evm/trace'
import { describeEvent } from '@/core/explain/describeCall'
import { eventMarks } from '@/core/explain/eventMarks'
import type { TraceItem } from '@/core/explain/traceItem'
import { useTraceSelection } from '@/hooks/traceSelection'
import { useDecodeContext } from '@/hooks/useDecodeContext'
import { Badge } from '@/ui/Badge'
import { GuessMark } from '@/widgets/values/GuessMark'
import { InspectButton } from './InspectButton'
import { PhraseView } from './PhraseView'
import { lineStyle, rowStyle, toolsStyle } from './rowStyle'
import { useKeptInView } from './useKeptInView'

interface EventLineProps {
  log: FrameLog
  /** The frame that shows it; another emitter is named. */
  frame: Frame
  /** A revert took it back. */
  undone: boolean
  isMatch: boolean
}

export function EventLine({ log, frame, undone, isMatch }: EventLineProps): ReactNode {
  const context = useDecodeContext()
  const { selected, select } = useTraceSelection()
  const isSelected = selected?.kind === 'event' && selected.log === log
  const ref = useKeptInView(isSelected ? selected : undefined)
  const item = (): TraceItem => ({ kind: 'event', frame, log })
  const [words, isGuessed] = useMemo(() => {
    const decoded = decodeLog(context.known.forAddress(log.address), log)
    const phrase = describeEvent(log, decoded, frame.storageAddress, context)
    return [<PhraseView key="words" phrase={phrase} />, decoded?.guessed]
  }, [log, frame, context])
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
        {isGuessed && <GuessMark />}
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
