import { trimPadding } from '../../abi/arguments/clean'
import type { AbiType } from '../../abi/model'
import { typeName } from '../../abi/typeName'
import { quoted } from '../../lib/words'

const SCIENTIFIC = /(?<![\w.,])-?\d(?:[.,]\d+)?E\+\d+(?!\w)/g
/** A spreadsheet keeps 15 digits and fills the rest with zeros. A round amount has far fewer than that. */
const CUT_SHORT = /^-?[1-9]\d{12}(?:[1-9]0|\d[1-9])0+$/

/** A cell's text, without the marks that keep a spreadsheet from turning it into a number: `'123`, `="123"`. */
export function cellText(type: AbiType, cell: string): string {
  if (type.kind === 'string') return cell
  const text = trimPadding(cell)
  return /^="(.*)"$/.exec(text)?.[1] ?? (text.endsWith("'") ? text : text.replace(/^'/, ''))
}

/** The text that the argument grammar takes at its word. */
export function asExact(type: AbiType, text: string): string {
  return type.kind === 'integer' ? text.replace(SCIENTIFIC, (number) => number.replace('E+', 'e')) : text
}

/** Spreadsheets use semicolons where a point groups thousands. */
export function doubtAboutPoint(text: string, delimiter: string): string | undefined {
  if (delimiter !== ';' || !/^[1-9]\d{0,2}\.\d{3}$/.test(text)) return undefined
  return `The point in ${text} is taken as a decimal mark, not as grouping thousands.`
}

/** Why a cell that can be read may still not be what its author typed. */
export function doubtAbout(type: AbiType, text: string, isLegacy: boolean): string | undefined {
  const name = typeName(type)
  if (name.includes('int')) {
    const rounded = text.match(SCIENTIFIC)?.[0] ?? (CUT_SHORT.test(text.replace(/[,.' ]/g, '')) && text)
    if (rounded) return `${rounded} looks rounded by a spreadsheet. Format the column as text and enter every digit.`
  }
  if (!name.includes('string')) return undefined
  if (isLegacy && /[^\0-\x7f]/.test(text)) {
    return `The file is not Unicode, so ${quoted(text)} may have the wrong letters. Save it as “CSV UTF-8”.`
  }
  if (text.includes('\uFFFD')) return `${quoted(text)} holds a character that was lost when the file was saved.`
  return trimPadding(text) === text ? undefined : `${quoted(text)} begins or ends with white space, which is kept.`
}
