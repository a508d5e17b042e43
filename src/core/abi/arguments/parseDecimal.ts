import { counted, quoted } from '../../lib/words'
import type { ParseContext } from './context'
import { ValueProblem } from './problem'
import { amountWords, hasTwoScales, type Scale, scaleOf } from './unitWords'

/** Stands for any number too large to be worth computing; no type holds it. */
export const HUGE = 1n << 512n

const NUMBER = /^((?:\d|\.\d)(?:[\d.,_'’]| (?=\d))*)(?:e([+-]?\d+))?/i
const GROUPED = /^[1-9]\d{0,2}([,.'’ ])\d{3}(?:\1\d{3})*$/
const RAW: Scale = { decimals: 0, factor: 1n }

/** An unsigned decimal number, with any grouping, exponent and unit. Exact: a remainder is refused. */
export function parseDecimal(text: string, context: ParseContext): bigint | ValueProblem {
  const { mantissa, exponent, unit } = splitNumber(text, context)
  if (!mantissa) return new ValueProblem(`${quoted(text)} is not a number.`)
  const scale = unit ? scaleOf(unit, context) : RAW
  if (!scale) return unknownUnit(unit, context)
  if (unit && hasTwoScales(unit, context)) return twoScales(text, unit, context)
  const parts = splitMantissa(mantissa, unit, exponent !== undefined)
  if (parts instanceof ValueProblem) return parts

  const digits = BigInt(parts.whole + parts.fraction) * scale.factor
  const shift = Number(exponent ?? 0) + scale.decimals - parts.fraction.length
  if (digits === 0n) return 0n
  if (shift > 400) return HUGE
  if (shift >= 0) return digits * 10n ** BigInt(shift)
  const divisor = 10n ** BigInt(Math.min(-shift, 1000))
  return digits % divisor === 0n ? digits / divisor : notWhole(text, unit, scale, context)
}

function splitNumber(text: string, context: ParseContext): { mantissa: string; exponent?: string; unit: string } {
  const [number = '', mantissa = '', exponent] = NUMBER.exec(text) ?? []
  const unit = text.slice(number.length).trim()
  if (unit === 'n' && !text.endsWith(' n')) return { mantissa, exponent, unit: '' }
  if (!unit || scaleOf(unit, context)) return { mantissa, exponent, unit }
  // A symbol may begin with a digit: 5 1INCH.
  const [, amount = '', symbol = ''] = /^([\d.,_]+) (\d\S+)$/.exec(text) ?? []
  return symbol && scaleOf(symbol, context) ? { mantissa: amount, unit: symbol } : { mantissa, exponent, unit }
}

function splitMantissa(
  text: string,
  unit: string,
  scaled: boolean,
): { whole: string; fraction: string } | ValueProblem {
  const suffix = unit && ` ${unit}`
  const twoReadings = (decimal: string, grouped: string): ValueProblem =>
    new ValueProblem(
      `${text} is ambiguous: it could be ${decimal} or ${grouped}.`,
      scaled ? [] : [decimal, grouped].map((number) => ({ label: number + suffix, text: number + suffix })),
    )
  const [, before, mark, after = ''] = /^([1-9]\d{0,2})([.,])(\d{3})$/.exec(text) ?? []
  const hasScale = scaled || unit !== ''
  // Raw units have no fraction, so there a comma can only group; with a unit, a point is the decimal mark.
  if (before && (mark === ',') === hasScale)
    return twoReadings(`${before}.${after}`.replace(/\.?0*$/, ''), before + after)
  if (/\..*\./.test(text) && GROUPED.test(text)) return { whole: text.replaceAll('.', ''), fraction: '' }

  const [whole = '', fraction = '', ...extra] = text.replace(/(?<=\d)_(?=\d)/g, '').split('.')
  if (extra.length === 0 && /^\d*$/.test(fraction) && (/^\d*$/.test(whole) || GROUPED.test(whole))) {
    return { whole: whole.replace(/\D/g, ''), fraction }
  }
  if (!text.includes(',')) return new ValueProblem(`${quoted(text)} is not one number: digits are grouped in threes.`)
  const pointed = text.replace(',', '.') + suffix
  return new ValueProblem(
    `The comma in ${quoted(text)} could be a decimal mark or a separator. Write decimals with a point.`,
    /^\d+,\d+$/.test(text) && unit && !scaled ? [{ label: pointed, text: pointed }] : [],
  )
}

function twoScales(text: string, unit: string, context: ParseContext): ValueProblem {
  const inTokens = `${text.slice(0, -unit.length).trim()} tokens`
  const other = parseDecimal(text, { ...context, token: undefined })
  const fixes = [{ label: inTokens, text: inTokens }]
  if (typeof other === 'bigint') fixes.push({ label: `The usual unit: ${other}`, text: String(other) })
  return new ValueProblem(`The unit ${quoted(unit)} is also this token’s symbol, and the two differ in size.`, fixes)
}

function unknownUnit(unit: string, context: ParseContext): ValueProblem {
  if (/^(years?|months?)$/i.test(unit)) return new ValueProblem('Months and years vary in length. Write it in days.')
  const units = [...amountWords(context), context.currency.baseUnit, 'days']
  return new ValueProblem(`${quoted(unit)} is not a number or a unit. Units here include ${units.join(', ')}.`)
}

function notWhole(text: string, unit: string, scale: Scale, context: ParseContext): ValueProblem {
  if (scale.decimals > 0) {
    const places = counted(scale.decimals, 'decimal place')
    return new ValueProblem(`This has more than ${places}, the most that ${quoted(unit)} has. Nothing is rounded.`)
  }
  if (unit)
    return new ValueProblem(
      `${quoted(text)} is not a whole number of ${/^seconds?$/i.test(unit) || scale.factor > 1n ? 'seconds' : 'units'}.`,
    )
  const fixes = amountWords(context).map((word) => ({ label: `${text} ${word}`, text: `${text} ${word}`, unit: word }))
  return new ValueProblem(`${quoted(text)} is not a whole number. A bare number is in raw units: add a unit.`, fixes)
}
