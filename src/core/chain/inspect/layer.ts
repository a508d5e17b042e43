import type { Address, Hex } from 'viem'

export type ProxyKind =
  'delegation' | 'clone' | 'eip1967' | 'beacon' | 'eip1822' | 'zeppelin' | 'safe' | 'diamond' | 'custom'

/** How a layer was reached from the one before it. */
export interface ProxyLink {
  kind: ProxyKind
  beacon?: Address
  admin?: Address
  /** Where a home-made proxy was seen to read its target. */
  slot?: Hex
  /** For a facet: the only functions that the diamond sends to it. */
  selectors?: readonly Hex[]
  /** The address that a standard slot names, when calls were seen to go here instead. */
  claimed?: Address
}

/** A contract whose code runs when the address is called. All layers use the first one's storage. */
export interface Layer {
  address: Address
  code: Hex
  /** The first layer, which is the address itself, has no link. */
  link?: ProxyLink
}

export const MAX_HOPS = 8
export const MAX_FACETS = 100
