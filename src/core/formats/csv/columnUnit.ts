import { readHeading } from '../../abi/arguments/columnHeader'
import type { ParseContext } from '../../abi/arguments/context'
import { scaleOf } from '../../abi/arguments/unitWords'
import { type Unit, wordsIn } from '../../abi/units'
import { plainName, type Slot } from './slot'

/** For an amount of a token that Callboard does not know: the decimals that most tokens have. */
const POWERS = ['e6', 'e8', 'e18']
const RAW = /^(raw|raw units?|base units?|smallest units?|wei)$/i
const FOREIGN = /^(usd[ct]?|eur|gbp|dai|\p{Sc})$/iu

export const contextFor = <Context extends ParseContext>({ isCoin }: Slot, context: Context): Context =>
  isCoin ? { ...context, token: undefined } : context

/** The units that the user can give to a slot's column, besides raw ones. */
export const unitChoices = ({ unit, unitWords }: Slot): readonly string[] =>
  unitWords ? [...unitWords, ...(unit ? [] : POWERS)] : []

/** The unit that a header names, as in `amount (USDC)`, `amount_eth` or just `USDC`. */
export function unitInHeader(slot: Slot, header: string, context: ParseContext): string | undefined {
  // A parameter called `delayDays` counts days already.
  if (slot.param.type.kind !== 'integer' || slot.names.some((name) => plainName(name) === plainName(header))) return
  const { name, unit } = readHeading(header)
  /** A loose word counts only if it is of the slot's sort: "pay per day" is not in days. */
  function isUnit(word: string): boolean {
    const scale = /^tokens?$/i.test(word) ? undefined : scaleOf(word, context)
    const isTime = scale !== undefined && scale.factor > 1n
    return slot.unitWords ? FOREIGN.test(word) || (scale !== undefined && !isTime) : isTime
  }
  const word = unit ?? [...name.split(/[\s_]+/), ...wordsIn(name)].find(isUnit)
  return wordsIn(slot.param.name).includes(word?.toLowerCase() ?? '') && !slot.unit ? undefined : word
}

/** A column's unit by its header: raw where none is named, and `undefined` where the one that is named does not fit. */
export function columnUnit(slot: Slot, header: string, context: ParseContext): string | undefined {
  const word = unitInHeader(slot, header, context)
  if (!word || RAW.test(word) || word.toLowerCase() === context.currency.baseUnit) return ''
  const own = contextFor(slot, context)
  const [whole] = slot.unitWords ?? []
  if (slot.unit?.symbol.toLowerCase() === word.toLowerCase()) return whole
  const scale = scaleOf(word, own)
  if (!scale) return slot.unitWords ? undefined : ''
  if (!slot.unit) return word
  if (scale.decimals === slot.unit.decimals && /^(ether|tokens?)$/i.test(word)) return whole
  return slot.unitWords?.find((each) => each.toLowerCase() === word.toLowerCase())
}

/** The unit to show a slot's values in. */
export function shownUnit(slot: Slot, word: string | undefined, context: ParseContext): Unit | undefined {
  if (slot.unit || !word) return slot.unit
  if (POWERS.includes(word)) return { symbol: 'tokens', decimals: Number(word.slice(1)) }
  const scale = scaleOf(word, context)
  return scale?.decimals ? { symbol: word, decimals: scale.decimals } : undefined
}

export const withUnit = (number: string, word: string): string =>
  POWERS.includes(word) ? number + word : `${number} ${word}`.trim()
