import type { Address } from 'viem'
import type { ListedContract } from '../../../demo/deploy'
import type { DescriptorFile } from '../../../src/core/review/descriptors/descriptorFile'

/** A contract or a file that is not listed. */
export interface Skipped {
  name: string
  /** One or more whole sentences. */
  reason: string
  chainId?: number
  /** Present when the contract should be there, so that it can still be opened. */
  address?: Address
}

/** What `local-contracts.json` holds. Its shape is released: only add to it. */
export interface Listing {
  contracts: readonly ListedContract[]
  skipped?: readonly Skipped[]
  /** The port on 127.0.0.1 at which the project expects Ganache. */
  ganachePort?: number
  /** The project's ERC-7730 descriptors. */
  descriptors?: readonly DescriptorFile[]
  /** Whether the server answers `local-source`. */
  hasSource?: boolean
}
