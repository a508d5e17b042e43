import { quoted } from '../lib/words'
import { AbiError } from './abiError'
import { MAX_DEPTH } from './limits'
import type { AbiType, AbiValue, InvalidText, Param } from './model'

export type IntegerType = Extract<AbiType, { kind: 'integer' }>
export type ArrayType = Extract<AbiType, { kind: 'array' }>
export type TupleType = Extract<AbiType, { kind: 'tuple' }>
export type ListType = ArrayType | TupleType

export const UINT256: IntegerType = { kind: 'integer', signed: false, bits: 256 }

/** The type that a word such as `uint` or `bytes4` names, if any. */
export function elementaryType(word: string): AbiType | undefined {
  if (word === 'address' || word === 'bool' || word === 'string' || word === 'function') return { kind: word }
  if (word === 'bytes') return { kind: 'bytes' }
  if (word === 'byte') return { kind: 'bytes', size: 1 }
  if (word === 'trcToken') return { kind: 'integer', signed: false, bits: 256, alias: word }
  const [, base, digits] = /^(uint|int|bytes)([1-9]\d{0,2})?$/.exec(word) ?? []
  const size = Number(digits ?? 256)
  if (base === 'bytes') return size <= 32 ? { kind: 'bytes', size } : undefined
  return base && size <= 256 && size % 8 === 0 ? { kind: 'integer', signed: base === 'int', bits: size } : undefined
}

export function unknownType(word: string): AbiError {
  if (/\sstorage\b/.test(word)) return new AbiError('a storage pointer cannot be passed from outside')
  if (/^u?fixed(\d+x\d+)?$/.test(word)) return new AbiError(`fixed-point types such as ${word} are not supported`)
  return new AbiError(`${quoted(word)} is not an ABI type`)
}

export function tooDeep(): AbiError {
  return new AbiError(`types may nest ${MAX_DEPTH} deep at most`)
}

/** `length` is the text between the brackets. */
export function arrayOf(item: AbiType, length: string): AbiType {
  if (depthOf(item) >= MAX_DEPTH) throw tooDeep()
  if (length === '') return { kind: 'array', item }
  if (!/^[1-9]\d{0,14}$/.test(length)) throw new AbiError(`${quoted(length)} is not an array length`)
  return { kind: 'array', item, length: Number(length) }
}

export function tupleOf(fields: readonly Param[]): AbiType {
  if (fields.length === 0) throw new AbiError('its tuple has no components')
  const type: AbiType = { kind: 'tuple', fields }
  if (depthOf(type) > MAX_DEPTH) throw tooDeep()
  return type
}

function depthOf(type: AbiType): number {
  if (type.kind === 'array') return 1 + depthOf(type.item)
  if (type.kind !== 'tuple') return 0
  return 1 + type.fields.reduce((deepest, field) => Math.max(deepest, depthOf(field.type)), 0)
}

export function isListType(type: AbiType): type is ListType {
  return type.kind === 'array' || type.kind === 'tuple'
}

export function isDynamic(type: AbiType): boolean {
  if (type.kind === 'array') return type.length === undefined || isDynamic(type.item)
  if (type.kind === 'tuple') return type.fields.some((field) => isDynamic(field.type))
  return type.kind === 'string' || (type.kind === 'bytes' && type.size === undefined)
}

/** The bytes that a value takes among its siblings: itself if static, otherwise an offset. */
export function headSize(type: AbiType): number {
  if (!isListType(type) || isDynamic(type)) return 32
  if (type.kind === 'array') return (type.length ?? 0) * headSize(type.item)
  return type.fields.reduce((sum, field) => sum + headSize(field.type), 0)
}

export function integerRange({ signed, bits }: IntegerType): { min: bigint; max: bigint } {
  const limit = 1n << BigInt(signed ? bits - 1 : bits)
  return { min: signed ? -limit : 0n, max: limit - 1n }
}

export function isList(value: AbiValue | undefined): value is readonly AbiValue[] {
  return Array.isArray(value)
}

export function isInvalidText(value: AbiValue | undefined): value is InvalidText {
  return typeof value === 'object' && !isList(value)
}

export function isOneBool(params: readonly Param[] = []): boolean {
  return params.length === 1 && params[0]?.type.kind === 'bool'
}
