import { concat, type Hex, hexToBytes, keccak256 } from 'viem'
import { toWord } from '../word'
import { slotAfter } from './locate'
import type { Member, StorageType } from './model'

/** About a fifth of a second's work. */
const MAX_HASHES = 6000
const MAX_DEPTH = 6

const fitsKey = (type: StorageType, word: Hex): boolean =>
  type.kind === 'value' && (type.abi?.kind !== 'address' || /^0x0{24}(?!0{24})/.test(word))

/**
 * What a contract with this layout hashes to reach its mappings' entries for these keys, by hash. A node's tracer gives
 * bare slots, so their keys are found by trying the words that the contract was sent. It stops once `isDone`.
 */
export function likelyHashes(
  layout: readonly Member[],
  words: readonly Hex[],
  isDone: (hashes: ReadonlyMap<bigint, Uint8Array>) => boolean,
): Map<bigint, Uint8Array> {
  const hashes = new Map<bigint, Uint8Array>()
  function hash(preimage: Hex): bigint {
    const slot = BigInt(keccak256(preimage))
    hashes.set(slot, hexToBytes(preimage))
    return slot
  }

  let places: Pick<Member, 'slot' | 'type'>[] = [...layout]
  for (let depth = 0; depth < MAX_DEPTH && places.length > 0 && !isDone(hashes); depth++) {
    places = places.slice(0, MAX_HASHES).flatMap(({ slot, type }) => {
      if (hashes.size >= MAX_HASHES) return []
      if (type.kind === 'struct') return type.members.map((each) => ({ ...each, slot: slotAfter(slot, each.slot) }))
      if (type.kind === 'bytes' || (type.kind === 'array' && type.length === undefined)) hash(toWord(slot))
      if (type.kind !== 'mapping') return []
      const keys = words.filter((word) => fitsKey(type.key, word))
      return keys.map((key) => ({ slot: hash(concat([key, toWord(slot)])), type: type.value }))
    })
  }
  return hashes
}
