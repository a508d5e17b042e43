import type { AbiType } from '../model'
import { typeName } from '../typeName'
import { type BytesType, type Member, SLOT_SIZE, type StorageType, slotsFor, type ValueType } from './model'

export function elementary(abi: AbiType): ValueType | BytesType {
  const label = typeName(abi)
  const value = (size: number): ValueType => ({ kind: 'value', label, size: BigInt(size), abi })
  if (abi.kind === 'integer') return value(abi.bits / 8)
  if (abi.kind === 'bytes' && abi.size) return value(abi.size)
  if (abi.kind === 'address' || abi.kind === 'bool') return value(abi.kind === 'bool' ? 1 : 20)
  if (abi.kind === 'function') return value(24)
  return { kind: 'bytes', label, size: SLOT_SIZE, isText: abi.kind === 'string' }
}

export function arraySize(item: StorageType, length: bigint | undefined): bigint {
  if (length === undefined) return SLOT_SIZE
  if (item.size >= SLOT_SIZE) return length * item.size
  const perSlot = SLOT_SIZE / item.size
  return ((length + perSlot - 1n) / perSlot) * SLOT_SIZE
}

/** Solidity's rule: each variable follows the last, and moves to a new slot if it does not fit in that one's rest. */
export function pack(variables: readonly Pick<Member, 'name' | 'type'>[]): { members: Member[]; size: bigint } {
  let used = 0n
  const members = variables.map(({ name, type }) => {
    const start = (used % SLOT_SIZE) + type.size > SLOT_SIZE ? slotsFor(used) * SLOT_SIZE : used
    used = start + type.size
    return { name, type, slot: start / SLOT_SIZE, offset: Number(start % SLOT_SIZE) }
  })
  return { members, size: slotsFor(used) * SLOT_SIZE }
}
