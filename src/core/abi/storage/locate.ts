import { concat, type Hex, keccak256, stringToBytes } from 'viem'
import { encodePacked, encodeParams } from '../codec/encode'
import type { AbiType, AbiValue } from '../model'
import { UINT256 } from '../types'
import { toWord } from '../word'
import { type ArrayType, type MappingType, type Member, type Place, SLOT_SIZE, slotsFor } from './model'

const hashToSlot = (data: Hex | Uint8Array): bigint => BigInt(keccak256(data))

/** Storage is a ring: the slot after the last is slot 0. */
export const slotAfter = (slot: bigint, count: bigint): bigint => BigInt.asUintN(256, slot + count)

/** Where a dynamic array keeps its items, and a long string its bytes. */
export const dataSlot = (slot: bigint): bigint => hashToSlot(toWord(slot))

/** EIP-1967's slots are the hash of a name less one, so that no mapping can reach them. */
const namedSlot = (name: string): bigint => hashToSlot(stringToBytes(name)) - 1n

/** ERC-7201 */
export const namespaceSlot = (id: string): bigint => dataSlot(namedSlot(id)) & ~0xffn

export function memberPlace(struct: Pick<Place, 'slot'>, { slot, offset, type }: Member): Place {
  return { slot: slotAfter(struct.slot, slot), offset, type }
}

export function itemPlace({ slot, type: { item, length } }: Place<ArrayType>, index: bigint): Place {
  const start = length === undefined ? dataSlot(slot) : slot
  if (item.size >= SLOT_SIZE) return { slot: slotAfter(start, index * slotsFor(item.size)), offset: 0, type: item }
  const perSlot = SLOT_SIZE / item.size
  return { slot: slotAfter(start, index / perSlot), offset: Number((index % perSlot) * item.size), type: item }
}

/** What a key is typed as. One of a user-defined type is taken as the whole word that Solidity hashes. */
export function keyType({ key }: MappingType): AbiType {
  if (key.kind === 'bytes') return { kind: key.isText ? 'string' : 'bytes' }
  return key.abi ?? UINT256
}

export function entryPlace({ slot, type }: Place<MappingType>, key: AbiValue): Place {
  const encode = type.key.kind === 'bytes' ? encodePacked : encodeParams
  const keyBytes = encode([{ name: '', type: keyType(type) }], [key])
  return { slot: hashToSlot(concat([keyBytes, toWord(slot)])), offset: 0, type: type.value }
}
