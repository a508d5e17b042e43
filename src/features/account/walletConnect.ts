import { errorMessage } from '@/ui/errorMessage'
import { showToast } from '@/ui/toast'
import { WALLET_CONNECT_ID, wagmiConfig } from '@/wallet/wagmiConfig'

/** Fixed when the site is built; without it, the build holds none of WalletConnect's code. */
const projectId: string | undefined = import.meta.env.VITE_WALLETCONNECT_PROJECT_ID

export const offersWalletConnect = Boolean(projectId)

export async function offerWalletConnect(): Promise<void> {
  if (projectId) (await import('@/wallet/walletConnect')).listWalletConnect(projectId)
}

export async function resumeIfLastUsed(): Promise<void> {
  if (!projectId || (await wagmiConfig.storage?.getItem('recentConnectorId')) !== WALLET_CONNECT_ID) return
  try {
    await (await import('@/wallet/walletConnect')).resumeWalletConnect(projectId)
  } catch (error) {
    showToast(`The WalletConnect session could not be resumed. ${errorMessage(error)}`)
  }
}
