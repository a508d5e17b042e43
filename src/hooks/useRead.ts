import { type UseQueryResult, useQuery } from '@tanstack/react-query'
import type { Param } from '@/core/abi/model'
import type { BlockRef, Call } from '@/core/chain/call'
import type { ReadResult } from '@/core/chain/readFunction'
import { readQuery } from './queries/read'
import type { RefreshMeta } from './queries/refreshCost'
import { useNetwork } from './useNetwork'
import { useScopedRpc } from './useScope'

/** A call's result. At the latest block it is read again as blocks arrive, unless it is a constant. */
export function useRead(
  call: Call | undefined,
  outputs: readonly Param[],
  block: BlockRef,
  isConstant = false,
): UseQueryResult<ReadResult> {
  const query = readQuery(useNetwork(), { ...useScopedRpc(), block }, call, outputs)
  return useQuery({ ...query, meta: { isConstant } satisfies RefreshMeta })
}
