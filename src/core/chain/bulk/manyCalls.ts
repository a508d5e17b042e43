import type { Address, Hex } from 'viem'
import type { BlockRef, Call } from '../call'

/** Calls that differ only in their calldata, read at one block. */
export interface ManyCalls extends Omit<Call, 'data'> {
  to: Address
  block: BlockRef
  inputs: readonly Hex[]
}

export interface Read {
  to: Address
  data: Hex
}

/** Calls from one sender to any contracts, read at one block. */
export interface ManyReads extends Omit<ManyCalls, 'to' | 'inputs'> {
  reads: readonly Read[]
}
