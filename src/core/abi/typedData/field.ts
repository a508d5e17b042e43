import type { Address } from 'viem'
import type { AbiType } from '../model'
import { typeName } from '../typeName'
import { UINT256 } from '../types'

export interface Leaf {
  kind: 'leaf'
  name: string
  type: string
  abiType: AbiType
  value: bigint | boolean | string
}

export interface Group {
  kind: 'struct' | 'array'
  name: string
  type: string
  members: readonly Field[]
}

/** A named value of something to sign. The same tree is hashed, shown and given to the wallet. */
export type Field = Leaf | Group

export function leaf(name: string, abiType: AbiType, value: Leaf['value']): Leaf {
  return { kind: 'leaf', name, type: typeName(abiType), abiType, value }
}

/** Leaves for the values that are present. Text is taken for hex: an address if it is as long as one. */
export function leaves(values: Readonly<Record<string, bigint | number | string | undefined>>): Leaf[] {
  return Object.entries(values).flatMap(([name, value]) => {
    if (value === undefined) return []
    if (typeof value !== 'string') return leaf(name, UINT256, BigInt(value))
    return leaf(name, { kind: value.length === 42 && name !== 'data' ? 'address' : 'bytes' }, value)
  })
}

export const struct = (name: string, members: readonly Field[]): Group => ({ kind: 'struct', name, type: '', members })

export function leavesIn(field: Field): Leaf[] {
  return field.kind === 'leaf' ? [field] : field.members.flatMap(leavesIn)
}

export function addressesIn(field: Field): Address[] {
  return leavesIn(field).flatMap(({ abiType, value }) => (abiType.kind === 'address' ? [value as Address] : []))
}

/** The field as nested objects and lists. */
export function plainValue(field: Field): unknown {
  if (field.kind === 'leaf') return field.value
  if (field.kind === 'array') return field.members.map(plainValue)
  return Object.fromEntries(field.members.map((member) => [member.name, plainValue(member)]))
}
