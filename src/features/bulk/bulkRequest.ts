import type { Address } from 'viem'
import type { AbiValue, FunctionEntry } from '@/abi/model'
import type { BlockRef } from '@/chain/call'

/** One function read with many sets of arguments. */
export interface BulkRequest {
  from?: Address
  to: Address
  value: bigint
  block: BlockRef
  fn: FunctionEntry
  rows: readonly (readonly AbiValue[])[]
}
