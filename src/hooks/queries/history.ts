import { queryOptions } from '@tanstack/react-query'
import type { Param } from '@/core/abi/model'
import { blocksOf, type Span, spanKey } from '@/core/chain/bulk/blockSpan'
import { readHistory } from '@/core/chain/bulk/readHistory'
import { type Call, callKey } from '@/core/chain/call'
import type { Network } from '@/core/chain/network'

/** A call's result at sampled blocks of a span. */
export const historyQuery = ({ key, rpc }: Network, call: Call, outputs: readonly Param[], span: Span) =>
  queryOptions({
    queryKey: [key, 'history', callKey(call), spanKey(span)],
    queryFn: async ({ signal }) => readHistory(rpc, call, outputs, await blocksOf(rpc, span, signal), signal),
    gcTime: 0,
  })
