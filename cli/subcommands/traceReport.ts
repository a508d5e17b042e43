import type { AddressFormat } from '../../src/core/abi/addressFormat'
import type { ExplainedStack } from '../../src/core/debugger/explainStack'
import type { Provenance } from '../../src/core/explain/describeProvenance'
import type { ExplainedCall } from '../../src/core/explain/explainCalls'
import type { TraceReport } from '../../src/core/library/commandJson'
import type { Explanation } from '../../src/core/library/explainTrace'
import { repeatsOutcome } from '../../src/core/review/rules/warning'
import type { Report } from './report'
import { section, warningSection } from './report'
import type { Line } from './terminal'

interface Context<Facts> {
  /** Fields of the JSON besides the explanation's. */
  facts: Facts
  source: Provenance
  stack?: ExplainedStack
  notes: readonly string[]
  addressFormat: AddressFormat
}

function stepLines(step: ExplainedCall['steps'][number], branch = '', indent = ''): Line[] {
  const marks = step.marks.map((mark) => ['yellow', ` [${mark}]`] as const)
  const heading: Line = [['dim', branch], ['cyan', step.kind.toUpperCase()], ` ${step.text}`, ...marks]
  if (step.kind === 'event') return [heading]
  const margin = ['dim', indent + (step.steps.length > 0 ? '│ ' : '  ')] as const
  const inner = step.steps.flatMap((each, index) => {
    const isLast = index === step.steps.length - 1
    return stepLines(each, indent + (isLast ? '└ ' : '├ '), indent + (isLast ? '  ' : '│ '))
  })
  const failure: Line[] = step.failure ? [[margin, ['red', step.failure]]] : []
  return [heading, ...failure, [margin, ['dim', step.details.join(' · ')]], ...inner]
}

const stackLines = (entries: ExplainedStack['stackTrace'], addressFormat: AddressFormat): Line[] =>
  entries.flatMap(({ address, function: name, place, text }): Line[] => [
    place ? [`${name} at `, ['cyan', place]] : [`${addressFormat.format(address)}, `, ['dim', 'no source lines']],
    ...(text ? [[`  ${text}`]] : []),
  ])

function changeLines({ changes, approvals, changeNotes }: Explanation, addressFormat: AddressFormat): Line[] {
  return [
    ...changes.map(
      ({ holder, amount, text }): Line => [`${addressFormat.format(holder)}  `, [amount < 0n ? 'red' : 'green', text]],
    ),
    ...approvals.map(({ text }) => [text]),
    ...changeNotes.map((note) => [note]),
  ]
}

const storageLines = ({ storage = [] }: Explanation, addressFormat: AddressFormat): Line[] =>
  storage.flatMap(({ address, text }, index): Line[] => [
    ...(address === storage[index - 1]?.address ? [] : [[addressFormat.format(address)]]),
    [`  ${text}`],
  ])

/** A trace in the page's order: outcome, gains and losses, warnings, calls, storage. */
export function traceLines(trace: TraceReport, addressFormat: AddressFormat, hasWarning: boolean): Line[] {
  const { status, outcome, extent, warnings, notes, call, stackTrace = [] } = trace
  const isClean = status === 'success' && !hasWarning
  const hasChanges = extent !== 'outcome' && status !== 'reverted'
  return [
    [[status === 'reverted' ? 'red' : isClean ? 'green' : 'yellow', outcome]],
    ...notes.map((note): Line => [note]),
    ...section('Stack trace', stackLines(stackTrace, addressFormat)),
    ...section('Gains and losses', hasChanges ? changeLines(trace, addressFormat) : []),
    ...warningSection(warnings.filter((warning) => !repeatsOutcome(warning))),
    ...section('Calls', extent === 'outcome' ? [] : stepLines(call)),
    ...section('Storage changes', storageLines(trace, addressFormat)),
  ]
}

export function traceReport<Facts extends object>(
  explanation: Explanation,
  { facts, source, stack, notes: more, addressFormat }: Context<Facts>,
): Report<Facts & TraceReport> {
  const { status, extent, warnings } = explanation
  const notes = [
    ...explanation.notes,
    [source.title, source.text].filter(Boolean).join(' '),
    ...more,
    ...(stack?.notes ?? []),
  ]
  // A trace that lacks the inner calls may hide any warning, so it must not pass a gate.
  const hasWarning = warnings.length > 0 || extent !== 'calls' || source.title !== undefined
  const json = { ...facts, ...explanation, stackTrace: stack?.stackTrace, notes }
  return { json, lines: traceLines(json, addressFormat, hasWarning), isReverted: status !== 'success', hasWarning }
}
