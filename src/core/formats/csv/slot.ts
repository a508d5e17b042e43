import type { AbiValue, Param } from '../../abi/model'

/** One value that each row must supply: an argument, or the value to send. */
export interface Slot {
  param: Param
  label: string
  /** Headers that name it. A header goes to the first slot that lists it. */
  names: readonly string[]
  /** What rows share when no column supplies it. */
  fallback?: AbiValue
  /** Only a header or the user can give it a column. */
  neverGuessed?: boolean
}

/** A column's position, the slot's fallback, or nothing yet. */
export type Source = number | 'fallback' | undefined

/** The form in which headers and names are compared: `_tokenId`, `Token ID` and `token_id (uint256)` are alike. */
export function plainName(text: string): string {
  return text
    .replace(/\((u?int\d*|address|bool|string|bytes\d*)[[\]\d]*\)\s*$/, '')
    .replace(/[^\p{L}\p{N}]/gu, '')
    .toLowerCase()
}
