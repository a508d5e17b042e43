import { errorMessage } from '@/core/lib/errorMessage'
import { showToast } from '@/ui/toast'
import { WALLET_CONNECT_ID, wagmiConfig } from './connectors/wagmiConfig'

/** The variable is replaced when the site is built; without it, the bundler never follows the import. */
const load = import.meta.env.VITE_WALLETCONNECT_PROJECT_ID ? () => import('./connectors/walletConnect') : undefined

export const offersWalletConnect = load !== undefined

export async function offerWalletConnect(): Promise<void> {
  if (load) (await load()).listWalletConnect()
}

export async function resumeIfLastUsed(): Promise<void> {
  if (!load || (await wagmiConfig.storage?.getItem('recentConnectorId')) !== WALLET_CONNECT_ID) return
  try {
    await (await load()).resumeWalletConnect()
  } catch (error) {
    showToast(`The WalletConnect session could not be resumed. ${errorMessage(error)}`)
  }
}
