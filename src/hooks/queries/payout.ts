import type { UseQueryOptions } from '@tanstack/react-query'
import type { Address } from 'viem'
import { resolveNames } from '@/core/chain/ens'
import type { Network } from '@/core/chain/network'
import { type AirdropPlan, type AirdropRequest, planAirdrop } from '@/core/formats/airdrop/planAirdrop'
import { type Payout, type RowCall, readPayout } from '@/core/formats/payout/readPayout'

/** `id` stands for the calls, which are too many for a key. */
export function payoutQuery(
  network: Network,
  id: string,
  calls: readonly RowCall[],
  sender: Address | undefined,
): UseQueryOptions<Payout> {
  return {
    queryKey: [network.key, 'payout', id, sender],
    queryFn: ({ signal }) => readPayout(network, calls, sender, signal),
    gcTime: 0,
  }
}

/** `id` stands for the table. */
export function airdropQuery(network: Network, id: string, request: AirdropRequest): UseQueryOptions<AirdropPlan> {
  return {
    queryKey: [network.key, 'airdrop', id, request.sender],
    queryFn: ({ signal }) => planAirdrop(network, { ...request, signal }),
    gcTime: 0,
  }
}

/** The ENS names in a file. They are not kept, so that the next file has them looked up again. */
export function namesQuery(
  network: Network,
  names: string[],
): UseQueryOptions<Awaited<ReturnType<typeof resolveNames>>> {
  return { queryKey: [network.key, 'names', names], queryFn: () => resolveNames(network, names), gcTime: 0 }
}
