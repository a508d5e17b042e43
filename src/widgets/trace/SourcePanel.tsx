import { type ReactNode, useLayoutEffect, useMemo, useRef } from 'react'
import { gasByLine } from '@/core/debugger/gasByLine'
import { placeText, type StackEntry, stackTrace } from '@/core/debugger/stackTrace'
import type { TraceSources } from '@/core/debugger/traceSources'
import { walkFrame } from '@/core/debugger/walkFrame'
import { allFrames, isCreation } from '@/core/evm/frames'
import type { Frame, Trace } from '@/core/evm/trace'
import { decodeFrame } from '@/core/explain/decodeFrame'
import { visibleText } from '@/core/lib/visibleText'
import type { ContractSource, SourceFile } from '@/core/source/build'
import { findFunction, mainFile } from '@/core/source/findFunction'
import { useTraceSelection } from '@/hooks/traceSelection'
import { useKnownAbis } from '@/hooks/useKnownAbis'
import { useTraceSources } from '@/hooks/useSource'
import { Spinner } from '@/ui/Spinner'
import { CodeView } from '@/widgets/code-view/CodeView'
import { NoSource, originText, SourceProblems } from '@/widgets/code-view/SourceNotices'
import { StackList } from '@/widgets/code-view/StackList'
import { FrameDetails } from './FrameDetails'
import { Section } from './Section'
import { StepBar } from './StepBar'
import { StoresSoFar } from './StoresSoFar'
import { useStepper } from './useStepper'

/** Source that has no map opens at the function that was called. */
function useUnmapped(frame: Frame, source?: ContractSource): { file?: SourceFile; functionLine?: number } {
  const { call } = decodeFrame(frame, useKnownAbis())
  const signature = isCreation(frame.kind) ? 'constructor()' : call?.fn.signature
  return useMemo(() => {
    const found = source && signature ? findFunction(source, signature) : undefined
    return { file: found?.file.source ?? (source && mainFile(source)), functionLine: found?.line }
  }, [source, signature])
}

interface EntrySourceProps {
  entry: StackEntry
  sources: TraceSources
  isFailure: boolean
}

function EntrySource({ entry, sources, isFailure }: EntrySourceProps): ReactNode {
  const { frame, line } = entry
  const source = sources.sourceOf(frame)
  const unmapped = useUnmapped(frame, entry.file ? undefined : source)
  const { file, functionLine } = entry.file ? entry : unmapped
  const gas = useMemo(() => {
    const walk = walkFrame(frame, sources)
    return walk && file && gasByLine(walk, file)
  }, [frame, sources, file])
  if (!file) return null
  return (
    <CodeView
      {...{ file }}
      line={line ?? functionLine}
      mark={!line ? 'function' : isFailure ? 'failure' : 'current'}
      gasByLine={gas}
      className="shrink-0 border-line border-b max-lg:h-[26dvh] lg:basis-11/20"
    />
  )
}

interface SteppingProps {
  root: Frame
  sources: TraceSources
  /** False while more source is looked for. */
  isComplete: boolean
  children: ReactNode
}

function Stepping({ root, sources, isComplete, children }: SteppingProps): ReactNode {
  const { position, stack, shown, show, step, end } = useStepper(root, sources)
  const entry = stack[shown] ?? { frame: position.frame }
  const { frame } = entry
  const source = sources.sourceOf(frame)
  const isSearched = isComplete && sources.problems.length === 0
  const failure = useMemo(() => (frame.error ? stackTrace(frame, sources)[0] : undefined), [frame, sources])
  const canStep = useMemo(
    () => allFrames(root).some((each) => sources.sourceOf(each)?.sourceMap && sources.pathOf(each)),
    [root, sources],
  )

  // Whoever opens a line of the stack trace wants to step from it, and the button that they pressed is gone.
  const panel = useRef<HTMLDivElement>(null)
  const { selected } = useTraceSelection()
  useLayoutEffect(() => {
    if (!panel.current || selected?.kind !== 'frame' || selected.stackIndex === undefined) return
    // The window may be about to open, and then gives the focus to this.
    panel.current.autofocus = true
    panel.current.focus({ preventScroll: true })
  }, [selected])

  return (
    <div ref={panel} tabIndex={-1} className="flex flex-col outline-none lg:min-h-0 lg:flex-1">
      {canStep && (
        <StepBar onStep={step}>
          <p aria-live="polite" className="data min-w-0 flex-1 font-semibold">
            {visibleText(placeText(entry) ?? 'No source lines')}{' '}
            {end && <span className="font-normal font-sans text-muted">{end}</span>}
          </p>
        </StepBar>
      )}
      <EntrySource
        {...{ entry, sources }}
        isFailure={
          shown === 0 && failure?.frame === frame && failure.line === entry.line && failure.file === entry.file
        }
      />
      <div className="grid grid-cols-1 content-start gap-3 p-3 lg:min-h-0 lg:flex-1 lg:overflow-y-auto">
        {children}
        {!source && frame.runs === 'code' && (
          // For a failed trace without any lines, the stack trace's place has the advice.
          <NoSource asks={isSearched && (!root.error || canStep)}>
            {isSearched ? 'No source was found for this contract.' : 'This call shows without its source.'}
          </NoSource>
        )}
        {canStep && (
          <Section title="Call stack">
            <StackList label="Call stack" entries={stack} current={shown} onChoose={show} />
          </Section>
        )}
        {canStep && <StoresSoFar {...{ root, sources, position }} />}
        <Section title="Call and arguments">
          <div className="-ml-7">
            <FrameDetails frame={frame} />
          </div>
        </Section>
        {source && <p className="text-muted text-xs">{originText(source)}</p>}
      </div>
    </div>
  )
}

/** The selection in its source, with the means to step on from there. */
export function SourcePanel({ trace, fallback }: { trace: Trace; fallback: ReactNode }): ReactNode {
  const all = useTraceSources(trace, 'all')
  // The stack trace has these already, so a failure shows while the other contracts are looked up.
  const failing = useTraceSources(trace, 'failure').data
  const sources = all.data ?? (trace.root.error ? failing : undefined)
  if (!sources) return fallback
  const untold = sources.problems.filter((problem) => !failing?.problems.includes(problem))
  return (
    <Stepping root={trace.root} sources={sources} isComplete={all.data !== undefined}>
      {all.data ? <SourceProblems problems={untold} search={all} /> : <Spinner>Looking for more source…</Spinner>}
    </Stepping>
  )
}
