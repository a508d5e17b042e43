import { connectorsForWallets } from '@rainbow-me/rainbowkit'
import { walletConnectWallet } from '@rainbow-me/rainbowkit/wallets'
import type { Connector } from 'wagmi'
import { reconnect } from 'wagmi/actions'
import { WALLET_CONNECT_ID, wagmiConfig } from './wagmiConfig'

const projectId: string = import.meta.env.VITE_WALLETCONNECT_PROJECT_ID

/** Puts WalletConnect in the list of wallets. Its library loads, and its relay is contacted, only once it is chosen. */
export function listWalletConnect(): Connector[] {
  const listed = wagmiConfig.connectors.filter(({ id }) => id === WALLET_CONNECT_ID)
  if (listed.length > 0) return listed
  const group = { groupName: 'On another device', wallets: [walletConnectWallet] }
  // wagmi has no public way to add a connector later, and starts those that it is given with the page.
  const { connectors } = wagmiConfig._internal
  const added = connectorsForWallets([group], { projectId, appName: 'Callboard' })
    // The first of the two opens WalletConnect's own dialog, which fetches fonts and lists from its servers.
    .slice(-1)
    .map((create) => connectors.setup((config) => ({ ...create(config), setup: undefined })))
  connectors.setState((others) => [...others, ...added])
  return added
}

/** wagmi ignores a reconnection while its own is under way. */
function whenSettled(): Promise<void> {
  const isSettled = (): boolean => !wagmiConfig.state.status.endsWith('connecting')
  return new Promise((resolve) => {
    if (isSettled()) return resolve()
    const stop = wagmiConfig.subscribe(isSettled, () => resolve(stop()))
  })
}

/** Takes the last visit's session up again. Without one, later visits leave WalletConnect unloaded. */
export async function resumeWalletConnect(): Promise<void> {
  await whenSettled()
  if (wagmiConfig.state.status === 'connected') return
  const connections = await reconnect(wagmiConfig, { connectors: listWalletConnect() })
  if (connections.length === 0) await wagmiConfig.storage?.removeItem('recentConnectorId')
}
