import type { UseQueryOptions } from '@tanstack/react-query'
import type { Network } from '@/core/chain/network'
import { type AccountOptions, type FoundApprovals, findApprovals } from '@/core/contract/approvals/findApprovals'
import { type FoundBalances, findBalances } from '@/core/contract/approvals/findBalances'

/** Each fetch goes on from the blocks that the last one scanned, and reads every lead again. */
function accountQuery<Found extends FoundApprovals | FoundBalances>(
  name: string,
  find: (network: Network, options: AccountOptions) => Promise<Found>,
): (network: Network, options: AccountOptions) => UseQueryOptions<Found> {
  return (network, options) => ({
    queryKey: [network.key, name, options.owner],
    queryFn: ({ client, queryKey, signal }) =>
      find(network, { ...options, signal, previous: client.getQueryData<Found>(queryKey)?.scan }),
    structuralSharing: false,
    gcTime: 30 * 60_000,
  })
}

export const approvalsQuery = accountQuery('approvals', findApprovals)
export const balancesQuery = accountQuery('balances', findBalances)
