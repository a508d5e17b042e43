import type { Hex } from 'viem'
import { DecodeError, decodeParams, decodeUtf8 } from '../codec/decode'
import type { AbiType, AbiValue } from '../model'
import { keyType } from './locate'
import { type MappingType, type Member, SLOT_SIZE, type StorageType, slotsFor } from './model'

export type SlotStep = { key: Hex } | { offset: bigint } | 'data'

/** A piece of an expression such as `positions[3].owner`. */
export type Accessor = { member: string } | { index: bigint } | { key: AbiValue; type: AbiType }

/** A variable, or a part of one, that lies in a slot. */
export interface Field {
  path: readonly Accessor[]
  offset: number
  /** A dynamic array's own slot holds its `length`, and a long string's bytes are `data`. */
  type: Extract<StorageType, { kind: 'value' | 'bytes' }> | 'length' | 'data'
}

/** A layout is untrusted, and its structs may hold themselves. */
const MAX_DEPTH = 32

function keyAccessor(mapping: MappingType, key: Hex): Accessor | undefined {
  const type = keyType(mapping)
  if (mapping.key.kind === 'bytes') return { type, key: mapping.key.isText ? decodeUtf8(key) : key }
  try {
    return key.length === 66 ? { type, key: decodeParams([{ name: '', type }], key)[0] ?? '' } : undefined
  } catch (error) {
    if (error instanceof DecodeError) return undefined
    throw error
  }
}

/** Goes on from a slot that has just been hashed. */
function afterHash(steps: readonly SlotStep[]): [slot: bigint, rest: readonly SlotStep[]] {
  const [next, ...rest] = steps
  return typeof next === 'object' && 'offset' in next ? [next.offset, rest] : [0n, steps]
}

function inItems(
  item: StorageType,
  length: bigint | undefined,
  slot: bigint,
  steps: readonly SlotStep[],
  path: Field['path'],
): Field[] {
  if (item.size >= SLOT_SIZE) {
    const slots = slotsFor(item.size)
    return inType(item, slot % slots, 0, steps, [...path, { index: slot / slots }])
  }
  const perSlot = SLOT_SIZE / item.size
  return Array.from({ length: Number(perSlot) }, (_, place) => slot * perSlot + BigInt(place))
    .filter((index) => length === undefined || index < length)
    .flatMap((index) => inType(item, 0n, Number((index % perSlot) * item.size), steps, [...path, { index }]))
}

function inMembers(members: readonly Member[], slot: bigint, steps: readonly SlotStep[], path: Field['path']): Field[] {
  return members
    .filter((member) => slot >= member.slot && slot < member.slot + slotsFor(member.type.size))
    .slice(0, Number(SLOT_SIZE))
    .flatMap(({ name, type, offset, slot: start }) =>
      inType(type, slot - start, offset, steps, [...path, { member: name }]),
    )
}

function inType(
  type: StorageType,
  slot: bigint,
  offset: number,
  steps: readonly SlotStep[],
  path: Field['path'],
): Field[] {
  if (path.length > MAX_DEPTH || slot >= slotsFor(type.size)) return []
  const [step, ...later] = steps
  switch (type.kind) {
    case 'struct':
      return inMembers(type.members, slot, steps, path)
    case 'value':
      return step ? [] : [{ path, offset, type }]
    case 'bytes': {
      if (!step) return [{ path, offset, type }]
      const [word, rest] = afterHash(later)
      return step === 'data' && rest.length === 0
        ? [{ path: [...path, { member: 'words' }, { index: word }], offset, type: 'data' }]
        : []
    }
    case 'mapping': {
      const key = typeof step === 'object' && 'key' in step && keyAccessor(type, step.key)
      const [within, rest] = afterHash(later)
      return key ? inType(type.value, within, 0, rest, [...path, key]) : []
    }
    case 'array':
      if (type.length !== undefined) return inItems(type.item, type.length, slot, steps, path)
      if (!step) return [{ path: [...path, { member: 'length' }], offset, type: 'length' }]
      return step === 'data' ? inItems(type.item, undefined, ...afterHash(later), path) : []
  }
}

/** The fields in the slot that `steps` lead to from the plain slot `base`. None if the layout has no such place. */
export const fieldsInSlot = (layout: readonly Member[], base: bigint, steps: readonly SlotStep[]): Field[] =>
  inMembers(layout, base, steps, [])
