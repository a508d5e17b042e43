import type { ReactNode } from 'react'
import { useState } from 'react'
import { useConnectors } from 'wagmi'
import { lazyNamed } from '@/ui/lazyNamed'
import { isUnannounced, pageWallets } from './connectors/pageWallets'
import { NoWalletDialog } from './NoWalletDialog'
import { offersWalletConnect, offerWalletConnect } from './offerWalletConnect'

const WalletPicker = lazyNamed(async () => {
  const [{ WalletPicker }] = await Promise.all([import('./WalletPicker'), offerWalletConnect()])
  return WalletPicker
})
const PageWalletsDialog = lazyNamed(async () => (await import('./PageWalletsDialog')).PageWalletsDialog)

/** As RainbowKit tells one. An iPad says that it is a Mac. */
const isPhone = (): boolean =>
  /Android|iPhone|iPod|iPad/i.test(navigator.userAgent) ||
  (navigator.platform === 'MacIntel' && navigator.maxTouchPoints > 1)

/** RainbowKit lists only announced wallets, and on a phone not even those, so the others get a plain list. */
export function ConnectDialog({ onClose }: { onClose(): void }): ReactNode {
  const wallets = pageWallets(useConnectors())
  const [wantsRemote, setWantsRemote] = useState(false)
  const offersRemote = offersWalletConnect && !isPhone()

  if (wallets.length === 0 && !offersRemote) return <NoWalletDialog onClose={onClose} />
  if (wantsRemote || !(isPhone() || wallets.some(isUnannounced))) return <WalletPicker onClose={onClose} />
  return <PageWalletsDialog onClose={onClose} onRemote={offersRemote ? () => setWantsRemote(true) : undefined} />
}
