import { Maximize2 } from 'lucide-react'
import { type ReactNode, useEffect, useMemo, useRef, useState } from 'react'
import { traceTargets } from '@/core/contract/names/nameTargets'
import { hazards } from '@/core/evm/effects/hazards'
import type { Trace } from '@/core/evm/trace'
import { returnsBool } from '@/core/explain/decodeFrame'
import { describeTrace } from '@/core/explain/describeTrace'
import { type TraceItem, warningItem } from '@/core/explain/traceItem'
import { type Evidence, judge, judgeTrace } from '@/core/review/judge'
import { repeatsOutcome } from '@/core/review/rules/warning'
import { TraceSelectionContext } from '@/hooks/traceSelection'
import { useTraceFacts } from '@/hooks/useTraceFacts'
import { Button } from '@/ui/Button'
import { Notice } from '@/ui/Notice'
import { Segmented } from '@/ui/Segmented'
import { LookupOffer, NameNotices } from '@/widgets/names/NameNotices'
import { NamesProvider } from '@/widgets/names/NamesProvider'
import { CallTree } from './CallTree'
import { FailureStack } from './FailureStack'
import { GainsAndLosses } from './GainsAndLosses'
import { InspectButton } from './InspectButton'
import { OutcomeNotice } from './Outcome'
import { Section } from './Section'
import { SequenceDiagram } from './SequenceDiagram'
import { StorageChanges } from './StorageChanges'
import { TraceAside } from './TraceAside'
import { TraceWindow } from './TraceWindow'
import { TreeToolbar } from './TreeToolbar'
import { deepestFailure, treeModel } from './treeModel'
import { useTraceSearch } from './useTraceSearch'
import { useTree } from './useTree'
import { toneOf, WarningText } from './WarningText'

interface TraceViewProps {
  /** Give the view a new `key` with another trace: it remembers what is unfolded. */
  trace: Trace
  /** It has happened, so it is told in the past tense. */
  mined?: boolean
  /** Its outcome loses its colour: it is stale, or not the whole story. */
  muted?: boolean
  /** The review that the trace is part of, whose warnings it shows. Without one, the trace is judged alone. */
  evidence?: Evidence
  /** Which call of that review's batch it is. */
  index?: number
  /** The screen lists the warnings itself. */
  hidesWarnings?: boolean
  /** What the screen says of the trace from outside it, which the full window would otherwise hide. */
  banner?: ReactNode
  /** Shown right under the outcome: where the trace comes from, and how far to trust it. */
  children?: ReactNode
  /** Shown after what the call itself moves and its warnings: what it sets in motion. */
  sequel?: ReactNode
}

const views = [
  { value: 'tree', label: 'Tree' },
  { value: 'sequence', label: 'Sequence diagram' },
] as const

function NamedTrace({
  trace,
  mined = false,
  muted = false,
  evidence,
  index,
  hidesWarnings,
  banner,
  children,
  sequel,
}: TraceViewProps): ReactNode {
  const context = useTraceFacts(trace, mined)
  const description = useMemo(() => describeTrace(trace, context), [trace, context])
  const { outcome, precompileNote, balances, storage } = description
  const [view, setView] = useState<(typeof views)[number]['value']>('tree')
  const { root, extent } = trace
  const isBool = returnsBool(root, context.known)
  const found = useMemo(() => hazards(trace, isBool), [trace, isBool])
  const warnings = useMemo(() => {
    const all = evidence ? judge(evidence, context).warnings : judgeTrace(trace, context)
    return all.filter((warning) => warning.index === index && !repeatsOutcome(warning))
  }, [trace, evidence, index, context])
  const model = useMemo(() => treeModel(root, found), [root, found])
  const tree = useTree(model)
  const search = useTraceSearch(root, tree.hasPlumbing)
  const revert = deepestFailure(root.error ? root : found.find((each) => each.kind === 'swallowedFailure')?.frame)
  const [selected, setSelected] = useState<TraceItem>()
  const [isFull, setFull] = useState(false)
  const { reveal } = tree
  const selection = useMemo(() => {
    function select(item: TraceItem): void {
      reveal(item)
      setSelected(item)
    }
    function open(item: TraceItem): void {
      select(item)
      setFull(true)
    }
    return { selected, select, open }
  }, [selected, reveal])

  // The button that opened the window is made anew when it closes, so the browser cannot give the focus back.
  const opener = useRef<HTMLButtonElement>(null)
  const wasFull = useRef(false)
  useEffect(() => {
    if (wasFull.current && !isFull) opener.current?.focus()
    wasFull.current = isFull
  }, [isFull])

  const content = (
    <div className="grid grid-cols-1 gap-3">
      <div className="grid grid-cols-1 gap-1.5">
        {isFull && banner}
        <OutcomeNotice
          outcome={outcome}
          hasFailed={Boolean(root.error)}
          muted={muted || (!root.error && warnings.length > 0)}
        />
        {children}
        {precompileNote && <Notice>{precompileNote}</Notice>}
      </div>
      <FailureStack trace={trace} />
      {balances.isShown && <GainsAndLosses balances={balances} />}
      {warnings.length > 0 && !hidesWarnings && (
        <Notice role="alert" tone={toneOf(warnings)}>
          <ul className="grid grid-cols-1 gap-1">
            {warnings.map((warning, at) => {
              const { hazard } = warning
              return (
                <li key={at} className="flex items-start justify-between gap-1">
                  <WarningText warning={warning} />
                  {hazard && <InspectButton item={() => warningItem(hazard)} className="-my-0.5" />}
                </li>
              )
            })}
          </ul>
        </Notice>
      )}
      {sequel}
      {extent !== 'outcome' && <LookupOffer />}
      {extent !== 'outcome' && (
        <Section
          title="Calls"
          aside={
            extent === 'calls' && (
              <div className="flex flex-wrap items-center gap-2">
                <Segmented label="Show calls as" options={views} value={view} onChange={(next) => setView(next)} />
                {!isFull && (
                  <Button ref={opener} size="sm" icon={Maximize2} onClick={() => setFull(true)}>
                    Full window
                  </Button>
                )}
              </div>
            )
          }
        >
          {view === 'tree' && extent === 'calls' && (
            <TreeToolbar root={root} tree={tree} search={search} revert={revert} />
          )}
          {view === 'tree' ? (
            <CallTree trace={trace} description={description} tree={tree} matched={search.matched} />
          ) : (
            <SequenceDiagram root={root} model={model} />
          )}
          <NameNotices />
        </Section>
      )}
      {extent === 'calls' && !root.error && <StorageChanges root={root} storage={storage} />}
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

/** One trace, most important part first. It shows no more than the trace's `extent` supports. */
export function TraceView(props: TraceViewProps): ReactNode {
  const { root } = props.trace
  const targets = useMemo(() => traceTargets({ root }), [root])
  return (
    <NamesProvider targets={targets} mined={props.mined}>
      <NamedTrace {...props} />
    </NamesProvider>
  )
}
