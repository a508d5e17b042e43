import { type UseQueryOptions, useQuery, useQueryClient } from '@tanstack/react-query'
import { useEffect, useMemo, useRef } from 'react'
import type { Address } from 'viem'
import type { Unit } from '@/core/abi/units'
import { fetchToken, type TokenFacts, tokenUnit } from '@/core/chain/inspect/token'
import type { Network } from '@/core/chain/network'
import { isOnThisComputer } from '@/core/chain/networks/polling'
import { useHead, useTip } from './useHead'
import { useNetwork } from './useNetwork'
import { useOnChange } from './useOnChange'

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

/** As `useToken`, but read again whenever another contract may have taken the address. One for a page is enough. */
export function useWatchedToken(address: Address): TokenFacts | undefined {
  const network = useNetwork()
  const client = useQueryClient()
  const query = tokenQuery(network, address)
  // A development node can be reset and filled again between two polls, so that its chain only seems to grow.
  const isDevelopment = network.ephemeral || isOnThisComputer(network)
  const head = useHead().data?.number
  const lastHead = useRef(head)
  useOnChange(useTip(), () => {
    const hasGrown = head !== undefined && head > (lastHead.current ?? head)
    if (hasGrown && !isDevelopment) return
    const queryKey = hasGrown ? query.queryKey : query.queryKey.slice(0, -1)
    void client.invalidateQueries({ queryKey }, { cancelRefetch: false })
  })
  useEffect(() => {
    lastHead.current = head
  }, [head])
  return useQuery({ ...query, refetchOnMount: isDevelopment ? 'always' : true }).data
}

export function useTokenUnit(address: Address | undefined): Unit | undefined {
  const token = useToken(address)
  return useMemo(() => tokenUnit(token), [token])
}

export function useIsTokenLoading(address: Address): boolean {
  return useQuery(tokenQuery(useNetwork(), address)).isLoading
}
