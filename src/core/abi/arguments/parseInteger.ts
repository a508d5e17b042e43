import { quoted } from '../../lib/words'
import { typeName } from '../typeName'
import { elementaryType, type IntegerType, integerRange } from '../types'
import type { ParseContext } from './context'
import { parseDate } from './parseDate'
import { HUGE, parseDecimal } from './parseDecimal'
import { ValueProblem } from './problem'

const MAX_LENGTH = 400

export function parseInteger(
  type: IntegerType,
  enumNames: readonly string[] | undefined,
  text: string,
  context: ParseContext,
): bigint | ValueProblem {
  if (text.length > MAX_LENGTH) return new ValueProblem(`This text is too long to be a ${typeName(type)}.`)
  const value = enumMember(enumNames, text) ?? readInteger(type, text, context)
  if (value instanceof ValueProblem) {
    const isWord = enumNames && /^[a-z_]/i.test(text)
    return isWord ? new ValueProblem(`${quoted(text)} is not one of ${enumNames.map(quoted).join(', ')}.`) : value
  }
  const { min, max } = integerRange(type)
  if (value >= min && value <= max) return value
  return new ValueProblem(
    `Too ${value > max ? 'large' : 'small'} for ${typeName(type)}: the range is ${rangeText(type)}.`,
  )
}

function rangeText(type: IntegerType): string {
  const { min, max } = integerRange(type)
  if (type.bits <= 64) return `${min} to ${max}`
  return type.signed ? `-2^${type.bits - 1} to 2^${type.bits - 1} - 1` : `0 to 2^${type.bits} - 1`
}

/** `Large` or `Size.Large`. An ABI chooses these names, so one that looks like a number does not count. */
function enumMember(names: readonly string[] | undefined, text: string): bigint | undefined {
  if (!names || !/^[a-z_$][\w$.]*$/i.test(text)) return undefined
  const index = names.indexOf(text.slice(text.lastIndexOf('.') + 1))
  return index < 0 ? undefined : BigInt(index)
}

function readInteger(type: IntegerType, typed: string, context: ParseContext): bigint | ValueProblem {
  if (/[\n\r\t]/.test(typed)) return new ValueProblem('This is several lines or cells, and one number is needed.')
  const text = typed
    .replace(/\s+/g, ' ')
    .replaceAll('−', '-')
    // `cast` prints a reading after the number: 1000000 [1e6].
    .replace(/^(-?\d+) \[-?[\d.]+e\d+\]$/, '$1')
  const special = namedBound(type, text) ?? parseDate(text) ?? power(text) ?? spreadsheetRounding(text)
  if (special !== undefined) return special
  const unsigned = text.replace(/^[+-] ?/, '')
  const magnitude = /^0x/i.test(unsigned) ? hexNumber(unsigned) : parseDecimal(unsigned, context)
  if (!text.startsWith('-')) return magnitude
  if (typeof magnitude === 'bigint') return -magnitude
  return new ValueProblem(
    magnitude.reason,
    magnitude.fixes.map((fix) => ({ ...fix, label: `-${fix.label}`, text: `-${fix.text}` })),
  )
}

/** `max`, `min`, `type(uint128).max` */
function namedBound(own: IntegerType, text: string): bigint | undefined {
  const [, word, bound] = /^(?:type\((\w+)\)\.)?(max|min)$/i.exec(text) ?? []
  const type = word ? elementaryType(word) : own
  if (!bound || type?.kind !== 'integer') return undefined
  return integerRange(type)[bound.toLowerCase() === 'max' ? 'max' : 'min']
}

/** `10**18`, `5 * 10**6`, `2**256 - 1` */
function power(text: string): bigint | undefined {
  const [, factor = '1', base, exponent = '', offset = '0'] =
    /^(?:(\d+) ?\* ?)?(\d+) ?(?:\*\*|\^) ?(\d+) ?([+-] ?\d+)?$/.exec(text) ?? []
  if (!base) return undefined
  if (Number(exponent) > 2000) return Number(base) > 1 ? HUGE ** 4n : undefined
  return BigInt(factor) * BigInt(base) ** BigInt(exponent) + BigInt(offset.replace(' ', ''))
}

/** A spreadsheet shows a long number as 1.23457E+18, and that is what gets copied. */
function spreadsheetRounding(text: string): ValueProblem | undefined {
  const [, fraction, exponent] = /^-?\d\.(\d{4,})E\+(\d\d)$/.exec(text) ?? []
  if (!fraction || fraction.length >= Number(exponent)) return undefined
  const fixes = [{ label: 'It is exact', text: text.replace('E+', 'e') }]
  return new ValueProblem(
    `${text} looks rounded by a spreadsheet. Format the cell as text and copy every digit.`,
    fixes,
  )
}

function hexNumber(text: string): bigint | ValueProblem {
  const digits = text.slice(2).replaceAll('_', '')
  const [stray] = /[^0-9a-f].*/i.exec(digits) ?? []
  if (stray) return new ValueProblem(`${quoted(stray)} is not part of a hex number.`)
  return digits ? BigInt(`0x${digits}`) : new ValueProblem('There are no digits after 0x.')
}
