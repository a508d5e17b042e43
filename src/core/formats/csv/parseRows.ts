import type { ParseContext } from '../../abi/arguments/context'
import { parseArgument } from '../../abi/arguments/parseArgument'
import type { AbiValue } from '../../abi/model'
import { counted, quoted } from '../../lib/words'
import { asExact, cellText, doubtAbout } from './cell'
import type { Layout } from './findLayout'
import type { Row } from './readTable'
import type { Slot, Source } from './slot'

export interface ParsedRows {
  /** For each row a value for each slot. Empty while there is any problem: a file is used whole or not at all. */
  rows: AbiValue[][]
  problems: string[]
  /** Cells that can be read, but may have been changed by a spreadsheet. The user has to vouch for them. */
  doubts: string[]
  /** ENS names to look up before parsing again. */
  names: string[]
}

/** Parsing stops here, so that a long file that is all wrong is refused quickly. */
const MAX_PROBLEMS = 100

const MAX_NAMES = 200

export function whyTooManyNames(count: number): string | undefined {
  return count > MAX_NAMES ? `This has ${counted(count, 'ENS name')}; at most ${MAX_NAMES} are looked up.` : undefined
}

export function whyMisshapen({ body, stray }: Layout): string | undefined {
  if (body.length === 0) return 'There is a header, but no row below it.'
  return stray && `Row ${stray.number} is above the header, and looks like data. Move or remove it.`
}

export function whyTooWide({ number, cells }: Row, { header, width }: Layout): string | undefined {
  if (cells.length <= width) return undefined
  return `Row ${number} has ${counted(cells.length, 'cell')}, and the ${header ? 'header' : 'first row'} has ${width}. Put a value that holds a comma or a semicolon in quotes.`
}

function layoutProblems(layout: Layout, slots: readonly Slot[], sources: readonly Source[]): string[] {
  const misshapen = whyMisshapen(layout)
  if (misshapen) return [misshapen]
  const open = slots.filter((_, at) => sources[at] === undefined)
  if (open.length > 0) return open.map(({ label }) => `Choose the column that holds ${quoted(label)}.`)
  return sources.every((source) => source === 'fallback') ? ['No column is used, so every row would be the same.'] : []
}

export function parseRows(
  layout: Layout,
  slots: readonly Slot[],
  sources: readonly Source[],
  context: ParseContext,
  isLegacy: boolean,
): ParsedRows {
  const problems = layoutProblems(layout, slots, sources)
  const doubts: string[] = []
  const names = new Set<string>()

  function parseCell({ number, cells }: Row, { param, label, fallback }: Slot, source: Source): AbiValue | undefined {
    if (typeof source !== 'number') return fallback
    const place = `Row ${number}, ${label}:`
    const text = cellText(param.type, cells[source] ?? '')
    const doubt = doubtAbout(param.type, text, isLegacy)
    const result = parseArgument(param, asExact(param.type, text), context)
    if (result.ok) {
      if (doubt) doubts.push(`${place} ${doubt}`)
      return result.value
    }
    for (const { unresolvedName: name, message } of result.problems) {
      if (name && !context.names?.has(name)) names.add(name)
      else problems.push(`${place} ${(param.type.kind === 'integer' && doubt) || message}`)
    }
    return undefined
  }

  const rows: AbiValue[][] = []
  for (const row of problems.length > 0 ? [] : layout.body) {
    if (problems.length >= MAX_PROBLEMS) break
    const tooWide = whyTooWide(row, layout)
    if (tooWide) problems.push(tooWide)
    else rows.push(slots.map((slot, at) => parseCell(row, slot, sources[at]) ?? ''))
  }
  return { rows: problems.length > 0 || names.size > 0 ? [] : rows, problems, doubts, names: [...names] }
}
