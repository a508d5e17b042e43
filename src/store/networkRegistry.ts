import type { Address } from 'viem'
import type { Network, NetworkConfig } from '@/core/chain/network'
import { builtInNetworks } from '@/core/chain/networks/builtIn'
import { createNetwork } from '@/core/chain/networks/createNetwork'
import { visibleText } from '@/core/lib/visibleText'
import type { ActivityEntry } from './activity'
import { inPageNetworks } from './inPageNetworks'
import { apiKeysSetting, savedNetworks } from './networks'
import { derived } from './observable'
import { projectNetworks } from './project'

/** A transport learns about its endpoints as it goes, so an unchanged network keeps its own. */
const created = new WeakMap<NetworkConfig, { network: Network; apiKey?: string }>()

/** A network's words appear all over the page, and may come from an imported file. The saved ones stay as they are. */
function withVisibleText({ name, currency, ...config }: NetworkConfig): NetworkConfig {
  return {
    ...config,
    name: visibleText(name),
    currency: { ...currency, symbol: visibleText(currency.symbol), baseUnit: visibleText(currency.baseUnit) },
  }
}

function networkFor(config: NetworkConfig): Network {
  const apiKey = apiKeysSetting.get()?.[config.chainId]
  const known = created.get(config)
  if (known && known.apiKey === apiKey) return known.network
  const network = createNetwork(withVisibleText(config), apiKey)
  created.set(config, { network, apiKey })
  return network
}

/** The built-in networks with the user's changes and additions, by chain id. */
export const realNetworks = derived(
  [savedNetworks, projectNetworks, apiKeysSetting],
  (): ReadonlyMap<number, Network> => {
    const configs = [...builtInNetworks, ...projectNetworks.get(), ...savedNetworks.get().values()]
    return new Map(configs.map((config) => [config.chainId, networkFor(config)]))
  },
)

/** What each chain id leads to right now. */
export const networks = derived(
  [realNetworks, inPageNetworks],
  (): ReadonlyMap<number, Network> => new Map([...realNetworks.get(), ...inPageNetworks.get()]),
)

/** An address as its own chain writes it, whichever network is on screen. */
export function addressOn(chainId: number, address: Address): string {
  return networks.get().get(chainId)?.addressFormat.format(address) ?? address
}

/** The network that an entry was sent on: never a rehearsal of it, and nothing once its own rehearsal has ended. */
export function entryNetwork({ chainId, networkKey }: ActivityEntry): Network | undefined {
  return [networks, realNetworks]
    .map((source) => source.get().get(chainId))
    .find((network) => network?.key === networkKey)
}
