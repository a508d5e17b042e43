import type { Address } from 'viem'
import type { ContractAbi } from '../model'
import type { ParsedAbi } from './parseAbi'

/** An address at which the input says that the contract is deployed. Some files do not say on which chain. */
export interface Offer {
  chainId?: number
  address: Address
}

/** Source file, then library name, then the byte ranges that wait for its address; as solc writes it. */
export type LinkReferences = Record<string, Record<string, { start: number; length: number }[]>>

/** One contract found in the input. */
export interface AbiCandidate extends ParsedAbi {
  name?: string
  /** What was assumed or is missing, for the user to read. */
  notes: string[]
  offers: Offer[]
  /** Starts with 0x. It is not yet hex where it holds `__…__` placeholders for libraries. */
  bytecode?: string
  deployedBytecode?: string
  linkReferences?: LinkReferences
  /** As solc writes it; not validated. */
  storageLayout?: object
}

export interface TextFile {
  name: string
  text: string
}

export function hasEntries(abi: ContractAbi): boolean {
  const count = abi.functions.length + abi.events.length + abi.errors.length
  return count > 0 || abi.receive || Boolean(abi.creation ?? abi.fallback)
}
