import type { Param } from '../model'
import { countsNoMoney, isTokenAmount } from '../units'
import type { ParseContext } from './context'

/** A unit multiplies by `factor` × 10^`decimals`. */
export interface Scale {
  decimals: number
  factor: bigint
}

const decimal = (decimals: number): Scale => ({ decimals, factor: 1n })

const SECONDS_IN = { second: 1n, minute: 60n, hour: 3600n, day: 86_400n, week: 604_800n }

const FIXED_UNITS: ReadonlyMap<string, Scale> = new Map([
  ['wei', decimal(0)],
  ['gwei', decimal(9)],
  ['ether', decimal(18)],
  ...Object.entries(SECONDS_IN).flatMap(([word, factor]): [string, Scale][] => [
    [word, { decimals: 0, factor }],
    [`${word}s`, { decimals: 0, factor }],
  ]),
])

/** Fixed words come first, then the network's, then the token's: a contract chooses its own symbol. */
export function scaleOf(word: string, { currency, token }: ParseContext): Scale | undefined {
  const key = word.toLowerCase()
  const fixed = FIXED_UNITS.get(key)
  if (fixed) return fixed
  if (key === currency.symbol.toLowerCase()) return decimal(currency.decimals)
  if (key === currency.baseUnit.toLowerCase()) return decimal(0)
  if (token && (key === 'token' || key === 'tokens' || key === token.symbol.toLowerCase()))
    return decimal(token.decimals)
  return undefined
}

/** Whether the token's symbol is also a unit of another size: a 6-decimal USDC where the coin is USDC too, or DAY. */
export function hasTwoScales(word: string, context: ParseContext): boolean {
  const { token } = context
  if (!token || token.symbol.toLowerCase() !== word.toLowerCase()) return false
  const scale = scaleOf(word, context)
  return scale?.decimals !== token.decimals || scale.factor !== 1n
}

/** The word that means the context's token: its symbol, unless that is taken or cannot be typed. */
export function tokenWord(context: ParseContext): string | undefined {
  const { token } = context
  if (!token) return undefined
  const isFree = scaleOf(token.symbol, { ...context, token: undefined }) === undefined
  return isFree && /^(?!e\d|n$)[a-z][\w.-]{0,15}$/i.test(token.symbol) ? token.symbol : 'tokens'
}

/** The units worth offering for an amount, the likeliest first. */
export function amountWords(context: ParseContext): string[] {
  const { symbol, baseUnit } = context.currency
  const token = tokenWord(context)
  const words = [...(token ? [token] : []), symbol, ...(baseUnit === 'wei' ? ['gwei'] : [])]
  return words.filter((word) => !hasTwoScales(word, context))
}

/** Those of `amountWords` that suit one parameter: an amount of the token is never offered in ether. */
export function fittingWords(param: Param, entryName: string, context: ParseContext): string[] {
  const token = isTokenAmount(entryName, param) ? tokenWord(context) : undefined
  if (token) return [token]
  return param.enumNames || countsNoMoney(param) ? [] : amountWords(context)
}
