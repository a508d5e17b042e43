import { concat, type Hex } from 'viem'
import { counted } from '../../lib/words'
import { DecodeError, decodeParams, decodeUtf8 } from '../codec/decode'
import type { AbiType, AbiValue } from '../model'
import { toWord } from '../word'
import { dataSlot, slotAfter } from './locate'
import { type BytesType, type Place, SLOT_SIZE, slotsFor, type ValueType } from './model'

export type ReadSlot = (slot: bigint) => Promise<bigint>

/** Where the bytes are not of the declared type, they are given as they are, and `note` says so. */
export interface StoredValue {
  type: AbiType
  value: AbiValue
  note?: string
}

/** Each 32 bytes cost a request. */
const MAX_BYTES_READ = 8192n
/** Longer than any block could have paid to store. */
const IMPOSSIBLE_LENGTH = 2n ** 32n

function raw(digits: string, note: string): StoredValue {
  return { type: { kind: 'bytes', size: digits.length / 2 }, value: `0x${digits}`, note }
}

export function valueIn(word: bigint, offset: number, { abi, size, label }: ValueType): StoredValue {
  const bits = Number(size) * 8
  const own = BigInt.asUintN(bits, word >> BigInt(offset * 8))
  const digits = own.toString(16).padStart(bits / 4, '0')
  if (!abi) return raw(digits, 'Raw bytes: the layout does not say how to read this type.')
  const isSigned = abi.kind === 'integer' && abi.signed
  const isLeftAligned = abi.kind === 'bytes' || abi.kind === 'function'
  const aligned = isLeftAligned ? own << BigInt(256 - bits) : isSigned ? BigInt.asIntN(bits, own) : own
  try {
    const [value = ''] = decodeParams([{ name: '', type: abi }], toWord(BigInt.asUintN(256, aligned)))
    return { type: abi, value }
  } catch (error) {
    if (error instanceof DecodeError) return raw(digits, `These bytes are not a valid ${label}.`)
    throw error
  }
}

/** Drops the last character, which a cut may have halved. */
const withoutLastCharacter = (data: Hex): Hex => data.replace(/[0-7c-f].([89ab].){0,3}$/, '') as Hex

async function bytesAt(slot: bigint, head: bigint, type: BytesType, read: ReadSlot): Promise<StoredValue> {
  // Up to 31 bytes share the slot with twice their length; a longer one leaves twice its length, plus one.
  const isLong = head % 2n === 1n
  const length = (isLong ? head : head & 0xffn) / 2n
  const hasStrayBytes = !isLong && length < SLOT_SIZE && BigInt.asUintN(Number(31n - length) * 8, head >> 8n) !== 0n
  if (isLong !== length >= SLOT_SIZE || length >= IMPOSSIBLE_LENGTH || hasStrayBytes) {
    return raw(toWord(head).slice(2), `This slot does not hold a valid ${type.label}.`)
  }
  const isCut = length > MAX_BYTES_READ
  const wanted = isCut ? MAX_BYTES_READ : length
  const start = dataSlot(slot)
  const slots = Array.from({ length: Number(slotsFor(wanted)) }, (_, index) => slotAfter(start, BigInt(index)))
  const words = isLong ? await Promise.all(slots.map(read)) : [head]
  const data = concat(words.map(toWord)).slice(0, 2 + Number(wanted) * 2) as Hex
  const note = isCut ? `Only the first 8 kB of ${counted(length, 'byte')} were read.` : undefined
  if (!type.isText) return { type: { kind: 'bytes' }, value: data, note }
  return { type: { kind: 'string' }, value: decodeUtf8(isCut ? withoutLastCharacter(data) : data), note }
}

export async function readValue(place: Place<ValueType | BytesType>, read: ReadSlot): Promise<StoredValue> {
  const { slot, offset, type } = place
  const word = await read(slot)
  return type.kind === 'value' ? valueIn(word, offset, type) : bytesAt(slot, word, type, read)
}
