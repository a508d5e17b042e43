import type { AbiType, Param } from './model'

export interface Unit {
  symbol: string
  decimals: number
}

const AMOUNT_WORDS = /^(amounts?|amt|values?|wad|balances?|allowance|supply|cap|tokens|needed|votes)$/
// `assets` and the native coin are counted in another token's decimals.
const OTHER_WORDS =
  /^(ids?|index|nonces?|decimals|deadline|expiry|time|timestamp|timepoint|block|count|rate|ratio|bps|percent|price|assets?|eth|wei|underlying|\d+)$/
const AMOUNT_GETTERS =
  /^(balanceOf(At)?|balances|allowances?|allowed|(total|max|circulating|initial)_?Supply(At)?|cap|get(Past)?Votes|getPastTotalSupply)$/i
/** Entries in which an unnamed integer is the amount. */
const AMOUNT_ENTRIES = /^(transfer|transferFrom|approve|approval|mint|burn|burnFrom|(in|de)creaseAllowance)$/i

const NO_MONEY_WORDS = /^(ids?|index|nonces?|decimals|deadline|expiry|time|timestamp|count|bps|delay|duration|period)$/

/** `tokenId` and `token_id` both give `token` and `id`. */
export function wordsIn(name: string): string[] {
  return name.match(/[A-Z]?[a-z]+|[A-Z]+(?![a-z])|\d+/g)?.map((word) => word.toLowerCase()) ?? []
}

/** Whether an integer's name says that it is an id, a count or a time. */
export const countsNoMoney = ({ name }: Pick<Param, 'name'>): boolean => NO_MONEY_WORDS.test(wordsIn(name).at(-1) ?? '')

/** Whether a bare number is so little in raw units that whole ones were probably meant. */
export function isDust(value: bigint, { decimals }: Unit): boolean {
  return value > 0n && value < 10n ** BigInt(Math.min(decimals, 9))
}

/** Guesses, from names alone, whether an integer of a token contract counts that token. */
export function isTokenAmount(entryName: string, param: Param): boolean {
  if (!isWideInteger(param.type) || param.enumNames) return false
  const words = wordsIn(param.name)
  if (words.some((word) => OTHER_WORDS.test(word))) return false
  if (words.some((word) => AMOUNT_WORDS.test(word))) return true
  if (words.length > 0 && words[0] !== 'remaining') return false
  const entry = entryName.replace(/^_+/, '')
  return AMOUNT_GETTERS.test(entry) || AMOUNT_ENTRIES.test(entry)
}

/** The unit to show an integer in, where it is taken to be an amount of the token. */
export function amountUnit(token: Unit | undefined, entryName: string, param: Param): Unit | undefined {
  return token && isTokenAmount(entryName, param) ? token : undefined
}

/** What people count gas prices in, on the networks that have it. */
export function gweiOn({ baseUnit }: { baseUnit: string }): Unit[] {
  return baseUnit === 'wei' ? [{ symbol: 'gwei', decimals: 9 }] : []
}

function isWideInteger(type: AbiType): boolean {
  return type.kind === 'array' ? isWideInteger(type.item) : type.kind === 'integer' && type.bits >= 96 && !type.alias
}
