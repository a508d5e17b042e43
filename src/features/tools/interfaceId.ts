import { type Hex, numberToHex } from 'viem'

/** ERC-165: the exclusive or of the selectors. */
export function interfaceId(selectors: readonly Hex[]): Hex {
  const id = selectors.reduce((sum, selector) => sum ^ BigInt(selector), 0n)
  return numberToHex(id, { size: 4 })
}
