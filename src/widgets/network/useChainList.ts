import { type UseQueryResult, useQuery } from '@tanstack/react-query'
import type { NetworkConfig } from '@/core/chain/network'

/** Every chain that viem knows. The list is one of the site's own files, loaded when it is first needed. */
export function useChainList(): UseQueryResult<readonly NetworkConfig[]> {
  return useQuery({
    queryKey: ['chain-list'],
    queryFn: async () => (await import('virtual:chain-list')).default,
    staleTime: Number.POSITIVE_INFINITY,
  })
}
