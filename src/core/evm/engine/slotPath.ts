import { bytesToBigInt, bytesToHex, type Hex, keccak256, numberToBytes, numberToHex } from 'viem'
import type { SlotPath } from '../trace'

/** Struct members and array items lie this close after the hash that locates them. */
const MAX_OFFSET = 1024n
const MAX_DEPTH = 8
/** The compiler hashes an array's own slot ahead of time, so the call never does. */
const compiledPreimages = new Map(
  Array.from({ length: 64 }, (_, slot) => numberToBytes(slot, { size: 32 })).map((word) => [
    BigInt(keccak256(word)),
    word,
  ]),
)

function derive(slot: bigint, preimages: ReadonlyMap<bigint, Uint8Array>, depth = 0): SlotPath | undefined {
  if (slot < 2n ** 64n || depth > MAX_DEPTH) return undefined
  for (let offset = 0n; offset <= MAX_OFFSET; offset++) {
    const preimage = preimages.get(slot - offset) ?? compiledPreimages.get(slot - offset)
    if (!preimage) continue
    // Solidity hashes the key followed by the mapping's slot, or an array's slot alone.
    const key = bytesToHex(preimage.subarray(0, -32))
    const parentSlot = bytesToBigInt(preimage.subarray(-32))
    const { base, steps } = derive(parentSlot, preimages, depth + 1) ?? { base: numberToHex(parentSlot), steps: [] }
    return { base, steps: [...steps, key === '0x' ? 'data' : { key }, ...(offset > 0n ? [{ offset }] : [])] }
  }
  return undefined
}

/** Retraces a slot through the hashes that the call computed. */
export function slotPath(slot: Hex, preimages: ReadonlyMap<bigint, Uint8Array>): SlotPath | undefined {
  return derive(BigInt(slot), preimages)
}
