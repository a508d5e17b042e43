import type { Network } from '@/core/chain/network'
import { type Observable, observable } from './observable'

const current = observable<ReadonlyMap<number, Network>>(new Map())

/** In-page networks that take a chain id's place for as long as the page lives. */
export const inPageNetworks: Observable<ReadonlyMap<number, Network>> = current

/** `undefined` gives the chain id back to its usual network. */
export function setInPageNetwork(chainId: number, network: Network | undefined): void {
  const next = new Map(current.get())
  if (network) next.set(chainId, network)
  else next.delete(chainId)
  current.set(next)
}
