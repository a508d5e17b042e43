import { type Query, useQueryClient } from '@tanstack/react-query'
import { useEffect, useRef } from 'react'
import { isSettled } from './queries/refreshCost'
import { stateKey } from './queries/stateKey'
import { useHead, useTip } from './useHead'
import { useNetwork } from './useNetwork'
import { useOnChange } from './useOnChange'

/** Keeps every `stateKey` query current. Mounted once, on screens that show a chain. */
export function useLiveRefresh(): void {
  const network = useNetwork()
  const client = useQueryClient()
  const head = useHead().data?.number
  const lastHead = useRef(head)

  useOnChange(useTip(), () => {
    // After an outage, a reset or an undo, another contract may be at the same address.
    const hasGrown = !network.ephemeral && head !== undefined && head > (lastHead.current ?? head)
    const predicate = (query: Query): boolean => !(hasGrown && isSettled(query))
    const queryKey = stateKey(network, 'latest')
    // Cancelling a read under way would starve a slow RPC, yet its answer may be of the old block: so wait, then ask again.
    void client
      .refetchQueries({ queryKey, fetchStatus: 'fetching' }, { cancelRefetch: false })
      .then(() => client.invalidateQueries({ queryKey, predicate }, { cancelRefetch: false }))
    void client.refetchQueries({
      queryKey: [network.key, 'token'],
      type: 'active',
      predicate: ({ state }) => state.status === 'error',
    })
  })
  useEffect(() => {
    lastHead.current = head
  }, [head])
}
