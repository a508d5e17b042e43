import { existsSync, writeFileSync } from 'node:fs'
import type { Address } from 'viem'
import { InputError } from '../../src/core/contract/readInput'
import { errorMessage } from '../../src/core/lib/errorMessage'
import { counted, quoted } from '../../src/core/lib/words'
import type { CheckReport, Comparison } from '../../src/core/library/commandJson'
import { type Entry, LISTS, matches } from './expect/entry'
import { type Expectation, expectFileJson, readExpectFile } from './expect/expectFile'
import { outcomeOf } from './expect/outcome'
import type { Flags } from './flags'
import { type Report, section } from './report'
import { jsonText, type Line } from './terminal'

/** Adds the verdict of `--expect` or `--write-expect` to a report. */
type Gate = (report: Report<CheckReport>, nameOf: (address: Address) => string) => Report<CheckReport>

const NOUNS = { warnings: 'warning', changes: 'balance change', approvals: 'approval' }

const allows = (expected: Entry, found: Entry): boolean =>
  expected.list === found.list && matches(expected.data, found.data)

const tally = (entries: readonly Entry[]): string =>
  LISTS.map((list) => counted(entries.filter((entry) => entry.list === list).length, NOUNS[list])).join(', ')

/** The data is printed too, since the difference may be in no sentence, and a note in the file may be out of date. */
const entryLines = (entries: Comparison['unexpected']): Line[] =>
  entries.flatMap(({ list, data, note }): Line[] => [
    ...(note ? [[['yellow', note]] as const] : []),
    [['dim', `  ${NOUNS[list]}: ${jsonText(data).replace(/\n\s*/g, ' ')}`]],
  ])

function withVerdict(
  report: Report<CheckReport>,
  comparison: Omit<Comparison, 'isMet'>,
  verdicts: [met: string, unmet: string],
) {
  const { obstacles, unexpected, missing } = comparison
  const isMet = obstacles.length + unexpected.length + missing.length === 0
  const lines: Line[] = [
    ...report.lines,
    ...section(
      'Never allowed',
      obstacles.map((text) => [['red', text]]),
    ),
    ...section('Not expected', entryLines(unexpected)),
    ...section('Expected, but did not happen', entryLines(missing)),
    [],
    [isMet ? ['green', verdicts[0]] : ['red', verdicts[1]]],
  ]
  return { ...report, json: { ...report.json, expect: { isMet, ...comparison } }, lines, isUnexpected: !isMet }
}

function comparing(path: string): Gate {
  const expected = readExpectFile(path, '--expect')
  return (report, nameOf) => {
    const { chainId, kind } = report.json
    const { entries, obstacles } = outcomeOf(report.json, nameOf)
    if (chainId !== expected.chainId)
      obstacles.push(`This is on chain ${chainId}, and the file is for chain ${expected.chainId}.`)
    if (kind !== expected.kind)
      obstacles.push(`This request’s kind is ${quoted(kind)}, and the file is for ${quoted(expected.kind)}.`)
    const unexpected = entries.filter((found) => !expected.entries.some((each) => allows(each, found)))
    const missing = expected.entries.filter((each) => !entries.some((found) => allows(each, found)))
    const verdict = withVerdict(report, { obstacles, unexpected, missing }, [
      `This is what ${path} expects: ${tally(entries)}.`,
      `This is not what ${path} expects.`,
    ])
    // The file decides which warnings are intended, also under --strict.
    return { ...verdict, hasWarning: false }
  }
}

function writing(path: string): Gate {
  // Reading it first keeps a file of any other kind from being overwritten.
  const earlier = existsSync(path) ? readExpectFile(path, '--write-expect').entries : []
  return (report, nameOf) => {
    const { chainId, kind } = report.json
    const { entries: found, obstacles } = outcomeOf(report.json, nameOf)
    // An entry that still holds keeps the range and the note that someone gave it.
    const entries = [...new Set(found.map((entry) => earlier.find((each) => allows(each, entry)) ?? entry))]
    if (obstacles.length === 0) write(path, { chainId, kind, entries })
    return withVerdict(report, { obstacles, unexpected: [], missing: [] }, [
      `Wrote ${path}: ${tally(entries)}. Read it before you rely on it.`,
      `${path} was not written.`,
    ])
  }
}

function write(path: string, expectation: Expectation): void {
  try {
    writeFileSync(path, `${jsonText(expectFileJson(expectation))}\n`)
  } catch (cause) {
    throw new InputError(`--write-expect ${path}: It could not be written. ${errorMessage(cause)}`, { cause })
  }
}

/** Reads the file at once, so that a fault in it is told before the node is asked. */
export function openGate({ expect, 'write-expect': writeExpect }: Flags): Gate {
  if (expect !== undefined && writeExpect !== undefined)
    throw new InputError('Give --expect or --write-expect, not both.')
  // An unset variable in a CI script must not switch the gate off.
  if (expect === '' || writeExpect === '') throw new InputError('The expect file’s name is empty.')
  if (expect !== undefined) return comparing(expect)
  return writeExpect === undefined ? (report) => report : writing(writeExpect)
}
