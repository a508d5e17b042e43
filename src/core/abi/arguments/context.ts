import type { Address } from 'viem'
import type { AddressFormat } from '../addressFormat'
import type { Unit } from '../units'

/** `gateways`: the name is kept off the chain, and asking one of these hosts would take the lookup further. */
export type ResolvedName = { address: Address } | { problem: string; gateways?: readonly string[] }

/** All that the meaning of typed text depends on, besides its type. */
export interface ParseContext {
  addressFormat: AddressFormat
  /** The network's own coin, and the name of its smallest unit. */
  currency: Unit & { baseUnit: string }
  token?: Unit
  me?: Address
  /** Takes this chain's prefix, such as `base:`, off an address, and refuses another chain's. */
  withoutPrefix?(text: string): { text: string } | { problem: string }
  /** ENS names by their text as typed. One that is missing here gives a problem with `unresolvedName`. */
  names?: ReadonlyMap<string, ResolvedName>
}
