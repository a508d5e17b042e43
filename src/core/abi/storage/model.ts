import type { AbiType } from '../model'

interface Sized {
  /** As Solidity writes it. */
  label: string
  /** In bytes. Only a value is ever smaller than a slot. */
  size: bigint
}

/** `abi` is absent where the layout does not say how to read the bytes: a user-defined type, an internal function. */
export type ValueType = Sized & { kind: 'value'; abi?: AbiType; enumNames?: readonly string[] }
export type BytesType = Sized & { kind: 'bytes'; isText: boolean }
export type MappingType = Sized & { kind: 'mapping'; key: ValueType | BytesType; value: StorageType }
export type ArrayType = Sized & { kind: 'array'; item: StorageType; length?: bigint }
export type StructType = Sized & { kind: 'struct'; members: Member[] }

/** A struct can hold itself through a mapping or an array, so never walk a type to its end. */
export type StorageType = ValueType | BytesType | MappingType | ArrayType | StructType

export interface Place<Type extends StorageType = StorageType> {
  slot: bigint
  /** In bytes, from the low end of the slot. */
  offset: number
  type: Type
}

/** Its slot counts from the start of its struct. */
export interface Member extends Place {
  name: string
}

export const SLOT_SIZE = 32n

export const slotsFor = (bytes: bigint): bigint => (bytes + SLOT_SIZE - 1n) / SLOT_SIZE
