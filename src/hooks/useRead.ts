import { skipToken, type UseQueryResult, useQuery } from '@tanstack/react-query'
import type { Param } from '@/core/abi/model'
import { typeName } from '@/core/abi/typeName'
import { type BlockRef, type Call, callKey } from '@/core/chain/call'
import { type ReadResult, readFunction } from '@/core/chain/readFunction'
import { stateKey } from './liveQueries'
import type { RefreshMeta } from './refreshCost'
import { useNetwork } from './useNetwork'
import { useScopedRpc } from './useScope'

/** A call's result. At the latest block it is read again as blocks arrive, unless it is a constant. */
export function useRead(
  call: Call | undefined,
  outputs: readonly Param[],
  block: BlockRef,
  isConstant = false,
): UseQueryResult<ReadResult> {
  const network = useNetwork()
  const { rpc, assumedKey } = useScopedRpc()
  return useQuery({
    queryKey: stateKey(
      network,
      block,
      'read',
      assumedKey,
      call && callKey(call),
      outputs.map(({ type }) => typeName(type)),
    ),
    queryFn: call ? ({ signal }) => readFunction(rpc, call, outputs, block, { signal }) : skipToken,
    meta: { isConstant } satisfies RefreshMeta,
    // A result that nobody is watching goes out of date unseen.
    gcTime: 0,
  })
}
