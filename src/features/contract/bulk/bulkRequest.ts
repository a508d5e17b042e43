import type { Address } from 'viem'
import type { AbiValue, FunctionEntry } from '@/core/abi/model'
import type { BlockRef } from '@/core/chain/call'
import type { Assumed } from '@/core/what-if/assuming'

/** One function read with many sets of arguments. */
export interface BulkRequest {
  from?: Address
  to: Address
  value: bigint
  block: BlockRef
  assumed?: Assumed
  fn: FunctionEntry
  rows: readonly (readonly AbiValue[])[]
}
