import Papa from 'papaparse'
import { trimPadding } from '../../abi/arguments/clean'
import { decodeText, isLegacyText } from '../../lib/decodeText'
import { FileError, readBytes } from '../../lib/readFile'
import { counted } from '../../lib/words'
import { MAX_CALL_FILE_BYTES, MAX_ROWS } from '../callFile'

export interface Row {
  /** As a spreadsheet counts: from 1, blank rows included. */
  number: number
  cells: readonly string[]
}

export interface Table {
  /** Without the blank ones. */
  rows: readonly Row[]
  /** The file is not Unicode, so its letters outside ASCII were guessed. */
  isLegacy: boolean
  delimiter: string
}

const MAX_COLUMNS = 500
/** Titles and the header. */
export const MAX_LEADING_ROWS = 30
/** A tie goes to the earlier one: where cells are divided by semicolons, numbers hold commas. */
const DELIMITERS = ['\t', ';', ',', '|']
const QUOTED_CELL_OR_LINE_END = /(?<=^|[\t;,|\r\n])"[^"]*(?:""[^"]*)*"|\r\n?/g

export const isBlankCell = (cell: string | undefined): boolean => trimPadding(cell ?? '') === ''

/** The delimiter that divides the most lines into equally many cells. */
function findDelimiter(text: string): string {
  const lines = text
    .slice(0, 200_000)
    .replace(QUOTED_CELL_OR_LINE_END, '')
    .split('\n', 200)
    .filter((line) => !/^[\s;,|]*$/.test(line))
  const agreement = (delimiter: string): number => {
    const widths = lines.map((line) => line.split(delimiter).length).filter((width) => width > 1)
    return Math.max(0, ...widths.map((width) => widths.filter((other) => other === width).length))
  }
  const scores = DELIMITERS.map(agreement)
  const best = Math.max(...scores)
  return (best > 0 && DELIMITERS[scores.indexOf(best)]) || ','
}

/** Cuts pasted or loaded text into rows of cells. Throws `FileError`. */
export function readTable(source: string, isLegacy = false): Table {
  const unified = source.replace(/^\uFEFF+/, '').replace(QUOTED_CELL_OR_LINE_END, (it) => (it[0] === '"' ? it : '\n'))
  // Excel's own way to name the delimiter. It does not show that line.
  const [declaration = '', declared] = /^"?sep=(.)"?[\t;,]*\n/i.exec(unified) ?? []
  // A chat puts a fence around a table. Its lines become blank ones, so that the rows keep their numbers.
  const text = unified.slice(declaration.length).replace(/^\s{0,9}```\w*\n([\s\S]*\n)```\s*$/, '\n$1')
  const delimiter = declared ?? findDelimiter(text)
  const { data, errors } = Papa.parse<string[]>(text, { delimiter, newline: '\n' })
  const [error] = errors
  if (error) {
    const cause = error.code === 'MissingQuotes' ? 'a quote is not closed' : 'text follows a closing quote'
    throw new FileError(`Row ${(error.row ?? 0) + 1}: ${cause}. Inside a quoted cell, write a quote as "".`)
  }
  const rows = data.flatMap((cells, index) => {
    const filled = cells.slice(0, cells.findLastIndex((cell) => !isBlankCell(cell)) + 1)
    if (filled.length > MAX_COLUMNS) throw new FileError(`Row ${index + 1} has more than ${MAX_COLUMNS} columns.`)
    return filled.length > 0 ? [{ number: index + 1, cells: filled }] : []
  })
  if (rows.length === 0) throw new FileError('There are no rows in this.')
  if (rows.length > MAX_ROWS + MAX_LEADING_ROWS) {
    throw new FileError(`This has ${counted(rows.length, 'row')}; the limit is ${counted(MAX_ROWS, 'row')}.`)
  }
  return { rows, isLegacy, delimiter }
}

/** Zip, which holds .xlsx, .ods and .numbers, and the container of .xls. */
const WORKBOOK_STARTS = ['80,75,3,4', '208,207,17,224']

export async function readTableFile(file: Blob): Promise<Table> {
  const bytes = await readBytes(file, MAX_CALL_FILE_BYTES)
  if (WORKBOOK_STARTS.includes(bytes.slice(0, 4).join())) {
    throw new FileError('This is a workbook, not CSV. Save the sheet as “CSV UTF-8”, or copy its cells and paste them.')
  }
  const text = decodeText(bytes)
  if (text.includes('\0')) throw new FileError('This is not a text file.')
  return readTable(text, isLegacyText(bytes))
}
