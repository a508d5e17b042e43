import { type QueryClient, useQueries, useQueryClient } from '@tanstack/react-query'
import type { Network } from '@/core/chain/network'
import { pollIntervalMs } from '@/core/chain/networks/polling'
import { refreshConstants } from '@/hooks/refreshCost'
import { headKey } from '@/hooks/useHead'
import { useObservable } from '@/hooks/useObservable'
import { useSigner } from '@/hooks/useSigner'
import { type ActivityEntry, activity, isOpen } from '@/store/activity'
import { entryNetwork, networks } from '@/store/networkRegistry'
import type { WalletProvider } from '@/wallet/signers/signer'
import { needsTracking, trackEntry } from '@/wallet/tracking/trackEntry'

async function refresh(id: string, network: Network, client: QueryClient, wallet?: WalletProvider): Promise<null> {
  const { mined } = await trackEntry(network, id, wallet)
  if (mined) {
    void client.invalidateQueries({ queryKey: headKey(network) })
    refreshConstants(client, network)
  }
  return null
}

/** Short enough to show a transaction within two seconds of its block. */
const EAGER_PAUSE_MS = 750
const EAGER_FOR_MS = 60_000

/** A transaction that is about to be mined is looked up often; one that has ended, or is old, seldom. */
function pause(entry: ActivityEntry, network: Network): number {
  const now = Date.now()
  if (entry.state === 'pending' && now - (entry.sentAt ?? entry.createdAt) < EAGER_FOR_MS) return EAGER_PAUSE_MS
  const isOld = now - entry.createdAt > 30 * 60_000
  return pollIntervalMs(network) * (isOld ? 10 : isOpen(entry) ? 1 : 4)
}

/** Follows every transaction to its outcome, whichever screen is open. */
export function useTracking(): void {
  const client = useQueryClient()
  const wallet = useSigner()?.provider
  useObservable(networks)
  const queries = [...useObservable(activity).values()].flatMap((entry) => {
    const network = needsTracking(entry, Date.now()) && entryNetwork(entry)
    if (!network) return []
    return {
      queryKey: [network.key, 'track', entry.id],
      queryFn: () => refresh(entry.id, network, client, wallet),
      refetchInterval: () => pause(entry, network),
      // Waiting for the wallet or a block is when people look at another tab.
      refetchIntervalInBackground: isOpen(entry),
      refetchOnWindowFocus: true,
    }
  })
  useQueries({ queries })
}
