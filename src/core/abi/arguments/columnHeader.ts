import type { AbiType, Param } from '../model'
import { isListType, type ListType } from '../types'
import { wordsIn } from '../units'
import { cleanScalar } from './clean'

/** Only a word that people head columns with is left out. Any other may be a mistyped value, and must give an error. */
const HEADINGS: Partial<Record<AbiType['kind'], RegExp>> = {
  address:
    /^(address(es)?|(account|wallet|recipient|receiver|payee|owner|holder|user|spender|token)s?|to|from|beneficiary)$/,
  integer: /^((amount|value|balance|id|number|share|weight|total|sum|price|payout|count)s?|qty|quantity)$/,
  bytes: /^(hash(es)?|(call)?data|proofs?|ids?|keys?|signatures?)$/,
}

/** `amount (USDC)`, `amount [USDC]`, `amount in USDC`. */
const WITH_UNIT = /^(.+?)\s*(?:[([]\s*(?:in\s+)?([^()[\]]+?)\s*[)\]]|\sin\s+(\S+))$/i
const TYPE_NAME = /^(u?int\d*|address|bool|string|bytes\d*)$/

/** A header's name, and the unit that it gives to the numbers below it. */
export function readHeading(cell: string): { name: string; unit?: string } {
  const text = cleanScalar(cell)
  const [, name = text, bracketed, after] = (text.length <= 100 && WITH_UNIT.exec(text)) || []
  const unit = bracketed ?? after
  return { name, unit: unit && TYPE_NAME.test(unit) ? undefined : unit }
}

/** Whether a header's words are those usual for a column of this type. */
const isUsualHeading = (type: AbiType, name: string): boolean =>
  wordsIn(name).some((word) => HEADINGS[type.kind]?.test(word))

/** A number that names no unit of its own. */
export const isBareNumber = (text: string): boolean => /^[-+]?(0x|\.?\d(?:[^a-z]|e[+-]?\d)*$)/i.test(text)

function heads({ name: own, type, enumNames }: Param, cell: string): boolean {
  const { name } = readHeading(cell)
  if (type.kind === 'string' || isListType(type) || !/^[a-z_][a-z_ ]{0,40}$/i.test(name)) return false
  if (/^(me|max|min|true|false)$/i.test(name) || enumNames?.includes(name)) return false
  const stem = (text: string): string => wordsIn(text).join('').replace(/s$/, '')
  return stem(name) === stem(own) || isUsualHeading(type, name)
}

/** Takes the header off cells that were copied from a spreadsheet. A unit in it goes to each bare number. */
export function splitHeader(type: ListType, text: string, param: Param): { header?: string; body: string } {
  const [top = '', header = ''] = /^\s{0,20}([^\r\n]{1,200})\r?[\r\n](?=\s*\S)/.exec(text) ?? []
  if (!header || type.kind !== 'array') return { body: text }
  const body = text.slice(top.length)
  const { item } = type
  if (item.kind === 'tuple') {
    // Headers that are the fields' own names may come in any order, and `splitList` reads those.
    const cells = header.split(/[\t,;]/)
    const isInOrder =
      new Set(item.fields.map((field) => field.type.kind)).size === cells.length &&
      cells.length === item.fields.length &&
      item.fields.every((field, at) => heads(field, cells[at] ?? '') && !readHeading(cells[at] ?? '').unit)
    return isInOrder ? { header, body } : { body: text }
  }
  if (!heads({ ...param, type: item }, header)) return { body: text }
  const { unit } = readHeading(header)
  if (!unit || item.kind !== 'integer') return { header, body }
  if (/[\t;]|,(?!\d)/.test(body)) return { body: text }
  const withUnit = (line: string): string => (isBareNumber(cleanScalar(line)) ? `${cleanScalar(line)} ${unit}` : line)
  // Quotes keep a comma inside its number, where it is then judged with the unit.
  return {
    header,
    body: body.replace(/[^\r\n]+/g, (line) => line.trim() && JSON.stringify(cleanScalar(withUnit(line)))),
  }
}
