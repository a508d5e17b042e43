import { useEffect } from 'react'
import type { Network } from '@/core/chain/network'
import type { Route } from '@/core/formats/links/route'
import { useObservable } from '@/hooks/useObservable'
import { listedContracts } from '@/store/contracts'
import { networks } from '@/store/networkRegistry'
import { lastChainSetting } from '@/store/settings'

/** The link's network; on a screen without one, the last that was used, or that of the listed contracts, or Ethereum. */
export function useRouteNetwork(route: Route): Network {
  const all = useObservable(networks)
  const linked = 'chainId' in route ? all.get(route.chainId) : undefined
  const fallbacks = [useObservable(lastChainSetting), useObservable(listedContracts)[0]?.chainId, 1]

  useEffect(() => {
    if (linked && linked.chainId !== lastChainSetting.get()) lastChainSetting.set(linked.chainId)
  }, [linked])

  return linked ?? (fallbacks.map((chainId) => all.get(chainId ?? 0)).find(Boolean) as Network)
}
