import { type UseQueryResult, useQuery, useQueryClient } from '@tanstack/react-query'
import { fetchHead, type Head } from '@/core/chain/head'
import type { Network } from '@/core/chain/network'
import { noteHead, pollIntervalMs } from '@/core/chain/networks/polling'
import { readsPerBlock } from './queries/refreshCost'
import { useNetwork } from './useNetwork'

/** Invalidate this to pick a new block up at once, instead of at the next poll. */
export const headKey = (network: Network): readonly unknown[] => [network.key, 'head']

/** The newest block, polled while the tab is visible. */
export function useHead(): UseQueryResult<Head> {
  const network = useNetwork()
  const client = useQueryClient()
  return useQuery({
    queryKey: headKey(network),
    async queryFn({ signal }) {
      const head = await fetchHead(network.rpc, { signal })
      noteHead(network, head.number)
      return head
    },
    refetchInterval: () => pollIntervalMs(network, readsPerBlock(client, network)),
    refetchOnWindowFocus: true,
    staleTime: pollIntervalMs(network),
  })
}

/** Changes with each new block, and when the RPC fails or comes back. `undefined` while nothing is known yet. */
export function useTip(): string | undefined {
  const { isError, data } = useHead()
  return isError ? 'failing' : data?.hash
}
