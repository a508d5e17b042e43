import { type Address, getAddress, type Hex, hexToString, trim } from 'viem'

/** Storage has no types, so this reads a word as the likeliest thing. */
export function readWord(word: Hex): { address: Address } | { text: string } {
  const value = BigInt(word)
  if (word.length === 66 && value >= 2n ** 144n && value < 2n ** 160n)
    return { address: getAddress(`0x${word.slice(-40)}`) }
  return { text: value < 2n ** 128n ? value.toString() : word }
}

/** A mapping's key: a word, or the bytes of a string. */
export function readKey(key: Hex): ReturnType<typeof readWord> {
  const text = key.length === 66 ? '' : hexToString(key)
  return /^[\x20-\x7e]+$/.test(text)
    ? { text: JSON.stringify(text) }
    : key.length === 66
      ? readWord(key)
      : { text: key }
}

export function slotText(slot: Hex): string {
  return BigInt(slot) < 2n ** 64n ? BigInt(slot).toString() : `${trim(slot).slice(0, 10)}…${slot.slice(-6)}`
}
