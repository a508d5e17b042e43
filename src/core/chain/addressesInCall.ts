import type { Address, Hex } from 'viem'

/** Small numbers fill a word as an address does, and all begin alike. */
export const isSmallAddress = (address: string): boolean => address.startsWith('0x00000000000000')

/** A call's target, and each word of its data that could be an address. Calls within calls shift words by four bytes. */
export function addressesInCall({ to, data }: { to?: Address; data: Hex }): Address[] {
  const found = to ? [to] : []
  for (let at = 2; at + 64 <= data.length; at += 8) {
    const isPadded = data.startsWith('000000000000000000000000', at)
    const address: Address | false = isPadded && `0x${data.slice(at + 24, at + 64)}`
    if (!address || isSmallAddress(address)) continue
    // Zeros at either end mark a shifted view of a neighbouring word, unless this is one of the call's own arguments.
    const isShifted = address.endsWith('00000000') || (address.startsWith('0x0000') && at % 64 !== 10)
    if (!isShifted) found.push(address)
  }
  return found
}
