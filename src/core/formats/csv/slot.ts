import type { ParseContext } from '../../abi/arguments/context'
import type { AbiValue, Param } from '../../abi/model'
import type { Unit } from '../../abi/units'

/** One value that each row must supply: an argument, or the value to send. */
export interface Slot {
  param: Param
  label: string
  /** Headers that name it. A header goes to the first slot that lists it. */
  names: readonly string[]
  /** What rows share when no column supplies it. */
  fallback?: AbiValue
  /** What the form holds. It may be left from an earlier call, so rows share it only if the user chooses that. */
  formValue?: AbiValue
  /** The token or coin that it is known to count. */
  unit?: Unit
  /** It counts the network's coin, so the open token is no unit for it. */
  isCoin?: boolean
  /** The units that suit a column of it, where it may be money. */
  unitWords?: readonly string[]
  /** Only a header or the user can give it a column. */
  neverGuessed?: boolean
}

/** A column's position, the slot's fallback, the form's value, or nothing yet. */
export type Source = number | 'fallback' | 'form' | undefined

/** How a slot is filled. */
export interface Match {
  source: Source
  /** No header names the slot: its column was chosen by position or content. */
  isGuessed: boolean
  /** What a bare number in its column is followed by: a unit, a power such as `e6`, or nothing for raw units. */
  unit: string | undefined
}

/** What the meaning of a cell depends on. An address may begin with the chain's prefix. */
export type CellContext = ParseContext & { chainId: number }

/** The form in which headers and names are compared: `_tokenId`, `Token ID` and `token_id (uint256)` are alike. */
export function plainName(text: string): string {
  return text
    .replace(/\((u?int\d*|address|bool|string|bytes\d*)[[\]\d]*\)\s*$/, '')
    .replace(/[^\p{L}\p{N}]/gu, '')
    .toLowerCase()
}
