import { useQueryClient } from '@tanstack/react-query'
import { useEffect } from 'react'
import type { Address } from 'viem'
import { claimedName } from '@/core/contract/names/names'
import { type SavedContract, savedContracts } from '@/store/contracts'
import { addressId } from '@/store/schemas'
import { useNetwork } from './useNetwork'
import { useObservable } from './useObservable'
import { tokenQuery } from './useToken'

const unmarkedName = (stored: SavedContract | undefined): string | undefined =>
  stored?.nameSource ? undefined : stored?.name

/**
 * Older records do not say where a contract's name is from, so it counts as the user's. If it is only what the token
 * calls itself, this marks the record as `claimed`. `addresses` must keep its identity.
 */
export function useMarkClaimedNames(addresses: readonly Address[]): void {
  const network = useNetwork()
  const client = useQueryClient()
  const saved = useObservable(savedContracts)
  useEffect(() => {
    async function mark(address: Address): Promise<void> {
      const id = addressId(network.chainId, address)
      const name = unmarkedName(saved.get(id))
      if (!name) return
      // A token that does not answer leaves the record as it is, to be asked again the next time that it shows.
      const token = await client.fetchQuery(tokenQuery(network, address)).catch(() => undefined)
      if (claimedName(token) !== name) return
      await savedContracts.update(id, (now) =>
        now && unmarkedName(now) === name ? { ...now, nameSource: 'claimed' } : now,
      )
    }
    for (const address of addresses) void mark(address)
  }, [network, client, saved, addresses])
}
