import { type UseQueryResult, useQuery } from '@tanstack/react-query'
import type { Address } from 'viem'
import type { Network } from '@/core/chain/network'
import { fetchNodeAccounts } from '@/wallet/signers/nodeSigner'

export function useNodeAccounts(network: Network, enabled: boolean): UseQueryResult<Address[]> {
  return useQuery({ queryKey: [network.key, 'accounts'], queryFn: () => fetchNodeAccounts(network), enabled })
}
