import { isBareNumber } from '../../abi/arguments/columnHeader'
import { type Problem, parseArgument } from '../../abi/arguments/parseArgument'
import type { AbiValue } from '../../abi/model'
import { UINT256 } from '../../abi/types'
import { withoutChainPrefix } from '../../chain/networks/chainPrefix'
import { counted, quoted } from '../../lib/words'
import { asExact, cellText, doubtAbout, doubtAboutPoint } from './cell'
import { contextFor, unitInHeader, withUnit } from './columnUnit'
import type { Layout } from './findLayout'
import type { Row, Table } from './readTable'
import type { CellContext, Match, Slot } from './slot'

/** A table's rows, and how each slot is filled from them. */
export interface CsvPlan {
  layout: Layout
  slots: readonly Slot[]
  matches: readonly Match[]
}

type Encoding = Omit<Table, 'rows'>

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
const MAX_PROBLEMS = 1000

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

function layoutProblems({ layout, slots, matches }: CsvPlan, context: CellContext): string[] {
  const misshapen = whyMisshapen(layout)
  if (misshapen) return [misshapen]
  if (matches.every(({ source }) => source === 'fallback' || source === 'form')) {
    return ['No column is used, so every row would be the same.']
  }
  return slots.flatMap((slot, at) => {
    const { source, unit } = matches[at] ?? {}
    const label = quoted(slot.label)
    if (source === undefined) {
      return `Choose the column that holds ${label}${slot.formValue === undefined ? '' : ', or the form’s value for every row'}.`
    }
    if (typeof source !== 'number') return []
    if (unit === undefined) {
      const named = unitInHeader(slot, layout.header?.cells[source] ?? '', context) ?? ''
      return `The header says ${quoted(named)}, which is not a unit of ${label}. Choose the unit that its numbers are in.`
    }
    const isFraction = ({ cells }: Row): boolean => /^[\d,]*\.\d*[1-9]0*$/.test(cellText(UINT256, cells[source] ?? ''))
    const fraction = unit === '' && slot.unitWords ? layout.body.find(isFraction) : undefined
    if (!fraction) return []
    return `Row ${fraction.number} has ${quoted(fraction.cells[source] ?? '')}, and raw units have no fractions. Choose the unit of ${label}.`
  })
}

type ParsedCell = { value: AbiValue; doubt?: string } | { problems: string[]; names: string[] }

function parseCell(cell: string, slot: Slot, unit: string, table: Encoding, context: CellContext): ParsedCell {
  const { param } = slot
  const { type } = param
  const written = cellText(type, cell)
  const plain = type.kind === 'address' ? withoutChainPrefix(written, context.chainId) : { text: written }
  if ('problem' in plain) return { problems: [plain.problem], names: [] }
  if (type.kind === 'integer' && /\p{Sc}/u.test(written) && !parseArgument(param, written, context).ok) {
    return {
      problems: [`${quoted(written)} has a currency sign. Write the amount to send as a plain number.`],
      names: [],
    }
  }
  const text = asExact(type, plain.text)
  const isScaled = unit !== '' && type.kind === 'integer' && isBareNumber(text)
  const result = parseArgument(param, isScaled ? withUnit(text, unit) : text, context)
  const doubt = doubtAbout(type, written, table.isLegacy)
  if (result.ok)
    return { value: result.value, doubt: doubt ?? (isScaled ? doubtAboutPoint(text, table.delimiter) : undefined) }
  const isUnasked = ({ unresolvedName: name }: Problem): boolean => Boolean(name && !context.names?.has(name))
  return {
    problems: result.problems
      .filter((it) => !isUnasked(it))
      .map(({ message }) => (type.kind === 'integer' && doubt) || message),
    names: result.problems.filter(isUnasked).flatMap(({ unresolvedName }) => unresolvedName ?? []),
  }
}

export function parseRows(plan: CsvPlan, table: Encoding, context: CellContext): ParsedRows {
  const { layout, slots, matches } = plan
  const problems = layoutProblems(plan, context)
  const doubts: string[] = []
  const names = new Set<string>()
  const contexts = slots.map((slot) => contextFor(slot, context))

  function slotValue({ number, cells }: Row, slot: Slot, at: number): AbiValue | undefined {
    const { source, unit = '' } = matches[at] ?? {}
    if (typeof source !== 'number') return source === 'form' ? slot.formValue : slot.fallback
    const place = `Row ${number}, ${slot.label}:`
    const cell = parseCell(cells[source] ?? '', slot, unit, table, contexts[at] ?? context)
    if ('value' in cell) {
      if (cell.doubt) doubts.push(`${place} ${cell.doubt}`)
      return cell.value
    }
    problems.push(...cell.problems.map((problem) => `${place} ${problem}`))
    for (const name of cell.names) names.add(name)
    return undefined
  }

  const rows: AbiValue[][] = []
  for (const row of problems.length > 0 ? [] : layout.body) {
    if (problems.length >= MAX_PROBLEMS) {
      problems.push(`Rows from ${row.number} on were not checked.`)
      break
    }
    const tooWide = whyTooWide(row, layout)
    if (tooWide) problems.push(tooWide)
    else rows.push(slots.map((slot, at) => slotValue(row, slot, at) ?? ''))
  }
  return { rows: problems.length > 0 || names.size > 0 ? [] : rows, problems, doubts, names: [...names] }
}
