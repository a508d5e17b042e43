import { type UseQueryResult, useQuery } from '@tanstack/react-query'
import { type Address, getAddress } from 'viem'
import type { Network } from '@/core/chain/network'
import { LOCAL_CHAIN_ID } from '@/core/chain/networks/builtIn'
import { observable } from '@/store/observable'

/** Who sends on an in-page chain, where anyone can. */
export const inPageSender = observable<Address | undefined>(undefined)

/** A development node signs for its own funded accounts, so Callboard never holds a key. */
export function offersDemoAccounts(network: Network): boolean {
  return network.chainId === LOCAL_CHAIN_ID && network.signing === 'wallet'
}

export async function fetchNodeAccounts(network: Network): Promise<Address[]> {
  return (await network.rpc.request<string[]>('eth_accounts')).map((account) => getAddress(account))
}

export function useNodeAccounts(network: Network, enabled: boolean): UseQueryResult<Address[]> {
  return useQuery({ queryKey: [network.key, 'accounts'], queryFn: () => fetchNodeAccounts(network), enabled })
}
