import type { Address } from 'viem'
import type { Network, NetworkConfig } from '@/core/chain/network'
import { builtInNetworks } from '@/core/chain/networks/builtIn'
import { createNetwork } from '@/core/chain/networks/createNetwork'
import { apiKeysSetting, savedNetworks } from '@/store/networks'
import { derived } from '@/store/observable'
import { standIns } from './standIns'

/** A transport learns about its endpoints as it goes, so an unchanged network keeps its own. */
const created = new WeakMap<NetworkConfig, { network: Network; apiKey?: string }>()

function networkFor(config: NetworkConfig): Network {
  const apiKey = apiKeysSetting.get()?.[config.chainId]
  const known = created.get(config)
  if (known && known.apiKey === apiKey) return known.network
  const network = createNetwork(config, apiKey)
  created.set(config, { network, apiKey })
  return network
}

/** The built-in networks with the user's changes and additions, by chain id. */
export const realNetworks = derived([savedNetworks, apiKeysSetting], (): ReadonlyMap<number, Network> => {
  const configs = [...builtInNetworks, ...savedNetworks.get().values()]
  return new Map(configs.map((config) => [config.chainId, networkFor(config)]))
})

/** What each chain id leads to right now. */
export const networks = derived(
  [realNetworks, standIns],
  (): ReadonlyMap<number, Network> => new Map([...realNetworks.get(), ...standIns.get()]),
)

/** An address as its own chain writes it, whichever network is on screen. */
export function addressOn(chainId: number, address: Address): string {
  return networks.get().get(chainId)?.addressFormat.format(address) ?? address
}
