import { readHeading } from '../../abi/arguments/columnHeader'
import type { ParseContext } from '../../abi/arguments/context'
import { parseArgument } from '../../abi/arguments/parseArgument'
import { cellText } from './cell'
import { isBlankCell, MAX_LEADING_ROWS, type Row } from './readTable'
import { plainName, type Slot } from './slot'

export interface Layout {
  /** Rows above the header, or above the first call if there is none. */
  titles: readonly Row[]
  header?: Row
  body: readonly Row[]
  width: number
  /** A row above the header that could be a call. */
  stray?: Row
}

/** Broad on purpose: a mistyped value must give an error, and not pass for a title. */
const VALUE_LIKE = /^(?:[-+$€£]?[.\d]|[[({]|([\w-]+:)?\w{25,}$)/

/** Whether a text can be read as the slot's type, given that any name in it resolves. */
export function canRead({ param }: Slot, cell: string, context: ParseContext): boolean {
  const result = parseArgument(param, cellText(param.type, cell), context)
  return result.ok || result.problems.every(({ unresolvedName }) => unresolvedName)
}

const filledCount = ({ cells }: Row): number => cells.filter((cell) => !isBlankCell(cell)).length

/** Tells titles, the header and calls apart. */
export function findLayout(rows: readonly Row[], slots: readonly Slot[], context: ParseContext): Layout {
  const typed = slots.filter(({ param, neverGuessed }) => param.type.kind !== 'string' && !neverGuessed)
  const names = new Set(slots.flatMap((slot) => slot.names.map(plainName)).filter(Boolean))
  const isValue = (cell: string): boolean =>
    !isBlankCell(cell) &&
    (VALUE_LIKE.test(cellText({ kind: 'bool' }, cell)) || typed.some((slot) => canRead(slot, cell, context)))
  const namesIn = ({ cells }: Row): number =>
    cells.filter((cell) => names.has(plainName(cell)) || names.has(plainName(readHeading(cell).name))).length
  const isData = (row: Row): boolean => row.cells.some((cell) => !names.has(plainName(cell)) && isValue(cell))

  const leading = rows.slice(0, MAX_LEADING_ROWS)
  // A header may have a column such as "2024", but then it names every slot.
  const namesAll = (row: Row): boolean => namesIn(row) >= Math.max(2, typed.length)
  const [named] = leading
    .filter((row) => namesIn(row) > 0 && (namesAll(row) || !isData(row)))
    .sort((a, b) => namesIn(b) - namesIn(a) || filledCount(b) - filledCount(a))
  const firstData = typed.length > 0 ? Math.max(0, leading.findIndex(isData)) : 0
  const above = rows[firstData - 1]
  const isAsWide = above && above.cells.length >= Math.min(2, rows[firstData]?.cells.length ?? 0)
  const header = named ?? (isAsWide ? above : undefined)

  const start = header ? rows.indexOf(header) + 1 : firstData
  const titles = rows.slice(0, header ? start - 1 : start)
  // Files that were joined repeat their header.
  const body = rows.slice(start).filter(({ cells }) => cells.join() !== header?.cells.join())
  return {
    titles,
    header,
    body,
    width: (header ?? body[0])?.cells.length ?? 0,
    stray: header && titles.find((row) => isData(row) && filledCount(row) >= Math.min(2, filledCount(header))),
  }
}
