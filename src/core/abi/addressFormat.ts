import type { Address } from 'viem'

/** How a network writes addresses. Inside Callboard an address is always 20 bytes of checksummed hex. */
export interface AddressFormat {
  format(address: Address): string
  /** Reads the network's own spelling. Gives `undefined` for other text; throws when the spelling is damaged. */
  parse(text: string): Address | undefined
}

/** Hex needs no spelling of its own: the argument grammar reads it on every network. */
export const hexAddressFormat: AddressFormat = {
  format: (address) => address,
  parse(text) {
    if (!/^T[1-9A-HJ-NP-Za-km-z]{33}$/.test(text)) return undefined
    throw new Error('This is a TRON address, and the chosen network is not TRON.')
  },
}
