import type { Address, Hex } from 'viem'
import type { BlockRef, Call } from '../call'

/** Calls that differ only in their calldata, read at one block. */
export interface ManyCalls extends Omit<Call, 'data'> {
  to: Address
  block: BlockRef
  inputs: readonly Hex[]
}
