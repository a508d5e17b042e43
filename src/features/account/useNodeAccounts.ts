import { type UseQueryResult, useQuery } from '@tanstack/react-query'
import type { Address } from 'viem'
import type { Network } from '@/core/chain/network'
import { nodeAccountsQuery } from '@/hooks/queries/account'

export function useNodeAccounts(network: Network, enabled: boolean): UseQueryResult<Address[]> {
  return useQuery({ ...nodeAccountsQuery(network), enabled })
}
