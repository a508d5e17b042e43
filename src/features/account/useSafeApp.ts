import { useEffect } from 'react'
import { errorMessage } from '@/core/lib/errorMessage'
import { useObservable } from '@/hooks/useObservable'
import { isFramed, type SafeApp, safeApp } from '@/store/account'
import { lastChainSetting } from '@/store/settings'
import { showToast } from '@/ui/toast'

let hasAsked = false

async function connect(): Promise<void> {
  const app = await (await import('./connectors/safeApp')).connectSafeApp()
  lastChainSetting.set(app.chainId)
  safeApp.set(app)
}

/** The Safe whose app frames this page. Outside a frame, Safe's library is never loaded. */
export function useSafeApp(): SafeApp | undefined {
  useEffect(() => {
    if (!isFramed || hasAsked) return
    hasAsked = true
    connect().catch((error: unknown) => showToast(`Safe’s app could not be reached. ${errorMessage(error)}`))
  }, [])
  return useObservable(safeApp)
}
