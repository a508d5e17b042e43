import type { Address } from 'viem'
import { HIDDEN_CHARACTERS, visibleText } from '../../lib/visibleText'
import { type AddressFormat, hexAddressFormat } from '../addressFormat'
import type { AbiType, AbiValue, Param } from '../model'
import { isInvalidText, isList } from '../types'
import type { Unit } from '../units'
import { spellString } from './rawString'

/**
 * Text that the argument grammar reads back to the same value. A string on its own is given as it is, so pass the
 * result through `visibleText` to show it.
 */
export function formatValue(type: AbiType, value: AbiValue, addressFormat: AddressFormat = hexAddressFormat): string {
  return type.kind === 'string' && typeof value === 'string'
    ? spellString(value)
    : formatMember(type, value, addressFormat)
}

function formatMember(type: AbiType, value: AbiValue, addressFormat: AddressFormat): string {
  if (isInvalidText(value)) return spellString(value)
  if (!isList(value)) {
    if (type.kind === 'address') return addressFormat.format(value as Address)
    return type.kind === 'string' ? quoteString(spellString(String(value))) : String(value)
  }
  if (type.kind === 'array') return `[${value.map((item) => formatMember(type.item, item, addressFormat)).join(', ')}]`
  const fields = type.kind === 'tuple' ? type.fields : []
  return `(${value.map((item, index) => formatMember((fields[index] as Param).type, item, addressFormat)).join(', ')})`
}

/** A JSON string in which hidden characters are escaped too. */
export function quoteString(text: string): string {
  const escapeUnit = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`
  return JSON.stringify(text).replace(HIDDEN_CHARACTERS, (character) => character.split('').map(escapeUnit).join(''))
}

/** Exact, with thousands grouped and no trailing zeros: `1,234.5`. */
export function formatAmount(value: bigint, decimals: number): string {
  const digits = (value < 0n ? -value : value).toString().padStart(decimals + 1, '0')
  const point = digits.length - decimals
  const whole = digits.slice(0, point).replace(/\B(?=(\d{3})+$)/g, ',')
  const fraction = digits.slice(point).replace(/0+$/, '')
  return `${value < 0n ? '-' : ''}${whole}${fraction && `.${fraction}`}`
}

export function inUnits(value: bigint, { symbol, decimals }: Unit): string {
  return `${formatAmount(value, decimals)} ${visibleText(symbol)}`
}
