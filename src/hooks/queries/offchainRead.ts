import { queryOptions } from '@tanstack/react-query'
import type { Param } from '@/core/abi/model'
import { type BlockRef, type Call, callKey } from '@/core/chain/call'
import type { Network } from '@/core/chain/network'
import { readFunction } from '@/core/chain/readFunction'
import type { Rpc } from '@/core/chain/rpc/rpc'

interface OffchainRead {
  call: Call
  outputs: readonly Param[]
  block: BlockRef
  /** The hosts that the user has allowed, one for each click. */
  gateways: readonly string[]
}

/** A read that may ask ERC-3668 gateways. It runs once for each list of them, and new blocks do not repeat it. */
export function offchainReadQuery(
  network: Network,
  { rpc, assumedKey }: { rpc: Rpc; assumedKey?: string },
  { call, outputs, block, gateways }: OffchainRead,
) {
  return queryOptions({
    queryKey: [network.key, 'offchain', assumedKey, callKey(call), String(block), gateways],
    queryFn: ({ signal }) => readFunction(rpc, call, outputs, block, { signal, gateways }),
    enabled: gateways.length > 0,
    staleTime: Number.POSITIVE_INFINITY,
    gcTime: 0,
  })
}
