import type { Address } from 'viem'
import type { ContractAbi } from './model'

export interface KnownAbis {
  /** What to decode with, best first: the address's own ABI (empty if unknown), every other saved or fetched one, the well-known set. */
  forAddress(address: Address | undefined, chainId?: number): readonly ContractAbi[]
}
