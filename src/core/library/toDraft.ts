import { bytesToHex } from 'viem'
import { type Draft, memberParam } from '../abi/arguments/draft'
import { placeName } from '../abi/arguments/problem'
import type { Param } from '../abi/model'
import { typeName } from '../abi/typeName'
import { isListType, type TupleType } from '../abi/types'
import { InputError } from '../contract/readInput'
import { counted, quoted } from '../lib/words'

function describe(value: unknown): string {
  if (value === undefined || value === null) return String(value)
  if (value instanceof Uint8Array) return 'bytes'
  if (Array.isArray(value)) return 'an array'
  return typeof value === 'object' ? 'an object' : `a ${typeof value}`
}

/**
 * Turns a JavaScript value, as viem takes it, into what a form would hold, so that one grammar checks every range.
 * A string is already such text. No value is converted to another type, and no missing member is filled in.
 */
export function toDraft(param: Param, given: unknown): Draft {
  function refuse(path: readonly number[], cause: string): never {
    throw new InputError([param.name, placeName(param.type, path), cause].filter(Boolean).join(': '))
  }

  function fieldsByName({ fields }: TupleType, value: object, path: readonly number[]): unknown[] {
    const names = fields.map(({ name }) => name)
    if (names.includes('') || new Set(names).size < names.length)
      refuse(path, 'This tuple’s fields lack names of their own, so give them as an array.')
    const stray = Object.keys(value).find((key) => !names.includes(key))
    if (stray !== undefined) refuse(path, `This tuple has no field named ${quoted(stray)}.`)
    const values = new Map(Object.entries(value))
    return names.map((name) => values.get(name))
  }

  function convert(member: Param, value: unknown, path: readonly number[]): Draft {
    const { type } = member
    if (typeof value === 'string') return value
    if (type.kind === 'integer' && typeof value === 'number' && !Number.isSafeInteger(value))
      refuse(path, `The number ${value} is not an exact integer. Give a bigint, or text such as “1.5 ether”.`)
    if (type.kind === 'integer' && (typeof value === 'bigint' || typeof value === 'number')) return String(value)
    if (type.kind === 'bool' && typeof value === 'boolean') return String(value)
    if (type.kind === 'bytes' && value instanceof Uint8Array) return bytesToHex(value)
    const isStruct = type.kind === 'tuple' && describe(value) === 'an object'
    const items = isStruct ? fieldsByName(type, value as object, path) : value
    if (!isListType(type) || !Array.isArray(items)) refuse(path, `Expected ${typeName(type)}, not ${describe(value)}.`)
    if (type.kind === 'tuple' && items.length !== type.fields.length)
      refuse(path, `This has ${counted(items.length, 'item')}, and ${type.fields.length} are needed.`)
    return Array.from(items, (item, index) => convert(memberParam(member, type, index), item, [...path, index]))
  }

  return convert(param, given, [])
}
