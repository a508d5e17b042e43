import Papa from 'papaparse'

/** Tells Excel that the file is UTF-8. */
const BYTE_ORDER_MARK = '\uFEFF'

/** What a spreadsheet would run, even after leading blanks or in full-width form. A plain negative number is data. */
const FORMULA = /^(?!-\d+(\.\d+)?$)([\t\r\n]|\s*[=+\-@＝＋－＠])/
/** Where the list separator is a semicolon or a tab, a spreadsheet starts a new cell after one, quoted or not. */
const FORMULA_AFTER_SEPARATOR = /([;\t\r\n])(?=[ "]*[=+\-@＝＋－＠])/g

function defuse(cell: string): string {
  const inner = cell.replace(FORMULA_AFTER_SEPARATOR, "$1'")
  return FORMULA.test(cell) ? `'${inner}` : inner
}

/** Whole lines of CSV. An apostrophe goes before anything that a spreadsheet would run as a formula. */
export function csvLines(rows: readonly (readonly string[])[]): string {
  return rows.length === 0 ? '' : `${Papa.unparse(rows.map((row) => row.map(defuse)))}\r\n`
}

/** A CSV file from pieces made by `csvLines`, so that a large one can be written a slice at a time. */
export function csvFile(pieces: readonly (string | Blob)[]): Blob {
  return new Blob([BYTE_ORDER_MARK, ...pieces], { type: 'text/csv;charset=utf-8' })
}
