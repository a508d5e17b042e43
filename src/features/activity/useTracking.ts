import { focusManager, useQueryClient } from '@tanstack/react-query'
import { useEffect, useRef } from 'react'
import { refreshConstants } from '@/hooks/queries/refreshCost'
import { headKey } from '@/hooks/useHead'
import { useSigner } from '@/hooks/useSigner'
import { startTracker } from '@/wallet/tracking/tracker'

/**
 * Follows every transaction to its outcome, whichever screen is open. The polls are no queries, because each fetch of
 * a query renders, and on a slow device those renders keep React from ever finishing a suspended screen.
 */
export function useTracking(): void {
  const client = useQueryClient()
  const provider = useSigner()?.provider
  const wallet = useRef(provider)
  useEffect(() => {
    wallet.current = provider
  }, [provider])

  useEffect(() => {
    const tracker = startTracker({
      wallet: () => wallet.current,
      isVisible: () => focusManager.isFocused(),
      onMined(network) {
        void client.invalidateQueries({ queryKey: headKey(network) })
        refreshConstants(client, network)
      },
    })
    const unsubscribe = focusManager.subscribe((isFocused) => isFocused && tracker.refresh())
    return () => {
      unsubscribe()
      tracker.stop()
    }
  }, [client])
}
