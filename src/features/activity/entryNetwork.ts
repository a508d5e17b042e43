import type { Network } from '@/core/chain/network'
import { networks, realNetworks } from '@/features/network/registry'
import type { ActivityEntry } from '@/store/activity'

/** The network that an entry was sent on: never a rehearsal of it, and nothing once its own rehearsal has ended. */
export function entryNetwork({ chainId, networkKey }: ActivityEntry): Network | undefined {
  return [networks, realNetworks]
    .map((source) => source.get().get(chainId))
    .find((network) => network?.key === networkKey)
}
