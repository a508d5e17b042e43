import { queryOptions, skipToken } from '@tanstack/react-query'
import type { ContractSource } from '@/core/source/build'

/** The diff and the layout collisions of two sources, once both are found. `id` names the pair of codes. */
export const sourceComparisonQuery = (id: string, before?: ContractSource, after?: ContractSource) =>
  queryOptions({
    queryKey: ['sourceComparison', id, before?.origin, after?.origin],
    queryFn:
      before && after
        ? async () => (await import('@/core/contract/upgrade/compareSources')).compareSources(before, after)
        : skipToken,
    staleTime: Number.POSITIVE_INFINITY,
    structuralSharing: false,
    gcTime: 0,
  })
