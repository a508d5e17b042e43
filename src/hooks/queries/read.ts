import { queryOptions, skipToken } from '@tanstack/react-query'
import type { Param } from '@/core/abi/model'
import { typeName } from '@/core/abi/typeName'
import { type BlockRef, type Call, callKey } from '@/core/chain/call'
import type { Network } from '@/core/chain/network'
import { readFunction } from '@/core/chain/readFunction'
import type { Rpc } from '@/core/chain/rpc/rpc'
import type { Assumed } from '@/core/what-if/assuming'
import { stateKey } from './stateKey'

/** The state that is read: a block, through an RPC that applies the assumptions that `assumedKey` stands for. */
export interface ReadScope {
  rpc: Rpc
  assumedKey?: string
  block: BlockRef
}

export function readQuery(
  network: Network,
  { rpc, assumedKey, block }: ReadScope,
  call: Call | undefined,
  outputs: readonly Param[],
) {
  const types = outputs.map(({ type }) => typeName(type))
  return queryOptions({
    queryKey: stateKey(network, block, 'read', assumedKey, call && callKey(call), types),
    queryFn: call ? ({ signal }) => readFunction(rpc, call, outputs, block, { signal }) : skipToken,
    // A result that nobody is watching goes out of date unseen.
    gcTime: 0,
  })
}

/** The state overrides that assumptions come to at a block. */
export const overridesQuery = (network: Network, assumed: Assumed, block: BlockRef) =>
  queryOptions({
    queryKey: stateKey(network, block, 'assumptions', assumed.key),
    queryFn: () => assumed.overridesAt(block),
    gcTime: 0,
  })
