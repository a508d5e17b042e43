import { Maximize2 } from 'lucide-react'
import { type ReactNode, useMemo, useState } from 'react'
import { returnsBool } from '@/core/actions/trace/decodeFrame'
import { describeForeignPrecompile } from '@/core/actions/trace/describeOutcome'
import { describeWarnings } from '@/core/actions/trace/describeWarnings'
import type { TraceItem } from '@/core/actions/trace/traceItem'
import { warnings } from '@/core/evm/analysis/warnings'
import type { Trace } from '@/core/evm/trace'
import { TraceSelectionContext } from '@/hooks/traceSelection'
import { useDecodeContext } from '@/hooks/useDecodeContext'
import { Button } from '@/ui/Button'
import { Notice } from '@/ui/Notice'
import { Segmented } from '@/ui/Segmented'
import { CallTree } from './CallTree'
import { GainsAndLosses } from './GainsAndLosses'
import { Outcome } from './Outcome'
import { Section } from './Section'
import { SequenceDiagram } from './SequenceDiagram'
import { StorageChanges } from './StorageChanges'
import { TraceAside } from './TraceAside'
import { TraceWindow } from './TraceWindow'
import { treeModel } from './treeModel'

interface TraceViewProps {
  /** Give the view a new `key` with another trace: it remembers what is unfolded. */
  trace: Trace
  /** It has happened, so it is told in the past tense. */
  mined?: boolean
  /** Its outcome loses its colour: it is stale, or not the whole story. */
  muted?: boolean
  /** Shown right under the outcome: where the trace comes from, and how far to trust it. */
  children?: ReactNode
}

const views = [
  { value: 'tree', label: 'Tree' },
  { value: 'sequence', label: 'Sequence diagram' },
] as const

/** One trace, most important part first. It shows no more than the trace's `extent` supports. */
export function TraceView({ trace, mined = false, muted = false, children }: TraceViewProps): ReactNode {
  const context = useDecodeContext()
  const [view, setView] = useState<(typeof views)[number]['value']>('tree')
  const { root, extent } = trace
  const found = useMemo(() => warnings(trace, returnsBool(trace.root, context.known)), [trace, context])
  const sentences = useMemo(() => describeWarnings(found, context), [found, context])
  const model = useMemo(() => treeModel(root, found), [root, found])
  const foreign = useMemo(() => describeForeignPrecompile(trace, context), [trace, context])
  const [selected, select] = useState<TraceItem>()
  const [isFull, setFull] = useState(false)
  const selection = useMemo(() => {
    function open(item: TraceItem): void {
      select(item)
      setFull(true)
    }
    return { selected, select, open }
  }, [selected])

  const content = (
    <div className="grid grid-cols-1 gap-3">
      <div className="grid grid-cols-1 gap-1.5">
        <Outcome trace={trace} mined={mined} muted={muted || (!root.error && found.length > 0)} />
        {children}
        {foreign && <Notice>{foreign}</Notice>}
      </div>
      {extent !== 'outcome' && !root.error && <GainsAndLosses trace={trace} />}
      {sentences.length > 0 && (
        <Notice role="alert" tone="warning">
          <ul className="grid gap-1">
            {sentences.map((text) => (
              <li key={text}>{text}</li>
            ))}
          </ul>
        </Notice>
      )}
      {extent !== 'outcome' && (
        <Section
          title="Calls"
          aside={
            extent === 'calls' && (
              <div className="flex gap-2">
                <Segmented label="Show calls as" options={views} value={view} onChange={(next) => setView(next)} />
                {!isFull && (
                  <Button size="sm" icon={Maximize2} onClick={() => setFull(true)}>
                    Full window
                  </Button>
                )}
              </div>
            )
          }
        >
          {view === 'tree' ? <CallTree trace={trace} model={model} /> : <SequenceDiagram root={root} model={model} />}
        </Section>
      )}
      {extent === 'calls' && !root.error && <StorageChanges changes={trace.storage} />}
    </div>
  )
  return (
    <TraceSelectionContext value={selection}>
      {isFull ? (
        <TraceWindow onClose={() => setFull(false)} aside={<TraceAside trace={trace} />}>
          {content}
        </TraceWindow>
      ) : (
        content
      )}
    </TraceSelectionContext>
  )
}
