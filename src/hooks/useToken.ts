import { type UseQueryOptions, useQuery } from '@tanstack/react-query'
import { useMemo } from 'react'
import type { Address } from 'viem'
import type { Unit } from '@/core/abi/units'
import { fetchToken, type TokenFacts, tokenUnit } from '@/core/chain/inspect/token'
import type { Network } from '@/core/chain/network'
import { useNetwork } from './useNetwork'

export function tokenQuery(network: Network, address: Address | undefined): UseQueryOptions<TokenFacts> {
  return {
    queryKey: [network.key, 'token', address?.toLowerCase()],
    queryFn: () => (address ? fetchToken(network, address) : {}),
    staleTime: 60_000,
  }
}

/** What an address says of its name, symbol and decimals; `undefined` until it has answered. */
export function useToken(address: Address | undefined): TokenFacts | undefined {
  return useQuery(tokenQuery(useNetwork(), address)).data
}

export function useTokenUnit(address: Address | undefined): Unit | undefined {
  const token = useToken(address)
  return useMemo(() => tokenUnit(token), [token])
}

export function useIsTokenLoading(address: Address): boolean {
  return useQuery(tokenQuery(useNetwork(), address)).isLoading
}
