import { type Hex, numberToHex } from 'viem'

/** ERC-165's own function. Interfaces inherit it, and inherited functions are no part of an id. */
export const SUPPORTS_INTERFACE = '0x01ffc9a7'

/** ERC-165: the exclusive or of the selectors. */
export function interfaceId(selectors: readonly Hex[]): Hex {
  const id = selectors.reduce((sum, selector) => sum ^ BigInt(selector), 0n)
  return numberToHex(id, { size: 4 })
}
