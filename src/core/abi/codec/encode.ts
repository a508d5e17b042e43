import { type Hex, stringToHex } from 'viem'
import { CallboardError } from '../../lib/callboardError'
import { counted } from '../../lib/words'
import type { AbiType, AbiValue, FunctionEntry, Param } from '../model'
import { typeName } from '../typeName'
import { integerRange, isDynamic, isInvalidText, isList, isListType, type ListType } from '../types'

/** A value that does not fit its type. Values from the grammar always fit. */
export class EncodeError extends CallboardError {
  override name = 'EncodeError'
}

export function encodeParams(params: readonly Param[], values: readonly AbiValue[]): Hex {
  return toHex(encode({ kind: 'tuple', fields: params }, values))
}

export function encodeCall(fn: FunctionEntry, values: readonly AbiValue[]): Hex {
  return `${fn.selector}${encodeParams(fn.inputs, values).slice(2)}`
}

/** Solidity's `abi.encodePacked`. */
export function encodePacked(params: readonly Param[], values: readonly AbiValue[]): Hex {
  const parts = members({ kind: 'tuple', fields: params }, values).map(([type, value]) => {
    if (!isListType(type)) return ownDigits(type, value)
    if (type.kind === 'tuple' || isListType(type.item) || isDynamic(type.item)) {
      throw new EncodeError(`Solidity has no packed encoding for ${typeName(type)}.`)
    }
    return encodeSequence(members(type, value))
  })
  return toHex(parts.join(''))
}

type Member = readonly [AbiType, AbiValue]

/** Lowering the case once is far quicker than doing so for each of 10,000 addresses, at every keystroke. */
const toHex = (digits: string): Hex => `0x${digits.toLowerCase()}`

const word = (value: number | bigint): string => value.toString(16).padStart(64, '0')

function encode(type: AbiType, value: AbiValue): string {
  if (isListType(type)) {
    const items = itemsOf(type, value)
    const prefix = type.kind === 'array' && type.length === undefined ? word(items.length) : ''
    if (type.kind === 'array' && !isDynamic(type.item))
      return prefix + items.map((item) => encode(type.item, item)).join('')
    return prefix + encodeSequence(members(type, items))
  }
  const digits = ownDigits(type, value)
  if (isDynamic(type)) return word(digits.length / 2) + digits.padEnd(Math.ceil(digits.length / 64) * 64, '0')
  if (type.kind === 'bytes' || type.kind === 'function') return digits.padEnd(64, '0')
  return digits.padStart(64, typeof value === 'bigint' && value < 0n ? 'f' : '0')
}

function encodeSequence(items: readonly Member[]): string {
  const parts = items.map(([type, value]) => ({ dynamic: isDynamic(type), digits: encode(type, value) }))
  let offset = parts.reduce((sum, part) => sum + (part.dynamic ? 32 : part.digits.length / 2), 0)
  let head = ''
  let tail = ''
  for (const { dynamic, digits } of parts) {
    head += dynamic ? word(offset) : digits
    if (!dynamic) continue
    tail += digits
    offset += digits.length / 2
  }
  return head + tail
}

function itemsOf(type: ListType, value: AbiValue): readonly AbiValue[] {
  if (!isList(value)) throw mismatch(type)
  const needed = type.kind === 'tuple' ? type.fields.length : (type.length ?? value.length)
  if (value.length !== needed) {
    throw new EncodeError(`${typeName(type)} takes ${counted(needed, 'value')}, not ${value.length}.`)
  }
  return value
}

function members(type: ListType, value: AbiValue): Member[] {
  return itemsOf(type, value).map((item, index) => [
    type.kind === 'array' ? type.item : (type.fields[index] as Param).type,
    item,
  ])
}

/** The value's hex digits at its own width, before any padding. */
function ownDigits(type: Exclude<AbiType, ListType>, value: AbiValue): string {
  switch (type.kind) {
    case 'integer': {
      const { min, max } = integerRange(type)
      if (typeof value !== 'bigint' || value < min || value > max) throw mismatch(type)
      const digits = BigInt.asUintN(type.bits, value).toString(16)
      return digits.padStart(type.bits / 4, '0')
    }
    case 'bool':
      if (typeof value !== 'boolean') throw mismatch(type)
      return value ? '01' : '00'
    case 'string':
      if (isInvalidText(value)) return hexDigits(type, value.invalidUtf8)
      if (typeof value !== 'string' || /\p{Cs}/u.test(value)) throw mismatch(type)
      return stringToHex(value).slice(2)
    case 'address':
      return hexDigits(type, value, 20)
    case 'function':
      return hexDigits(type, value, 24)
    case 'bytes':
      return hexDigits(type, value, type.size)
  }
}

function hexDigits(type: AbiType, value: AbiValue, size?: number): string {
  if (typeof value !== 'string' || !/^0x[0-9a-fA-F]*$/.test(value)) throw mismatch(type)
  const digits = value.slice(2)
  if (size === undefined ? digits.length % 2 : digits.length !== size * 2) throw mismatch(type)
  return digits
}

function mismatch(type: AbiType): EncodeError {
  return new EncodeError(`The value does not fit ${typeName(type)}.`)
}
