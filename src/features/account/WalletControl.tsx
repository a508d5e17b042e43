import type { ComponentType } from 'react'
import { type ReactNode, useEffect } from 'react'
import type { Connector } from 'wagmi'
import { useAccountEffect, useConnectors } from 'wagmi'
import { useNetwork } from '@/features/network/NetworkContext'
import { useObservable } from '@/store/observable'
import { demoAccountSetting } from '@/store/settings'
import { Boundary } from '@/ui/Boundary'
import { Button } from '@/ui/Button'
import { lazyNamed } from '@/ui/lazyNamed'
import { isUnannounced, pageWallets } from '@/wallet/pageWallets'
import { DemoAccountButton } from './DemoAccountButton'
import { NoWalletDialog } from './NoWalletDialog'
import { useSigner } from './useSigner'
import { offersWalletConnect, offerWalletConnect, resumeIfLastUsed } from './walletConnect'
import { isPickingWallet } from './walletPicker'

const WalletPicker = lazyNamed(async () => {
  const [{ WalletPicker }] = await Promise.all([import('./WalletPicker'), offerWalletConnect()])
  return WalletPicker
})
const TronLinkDialog = lazyNamed(async () => (await import('./TronLinkDialog')).TronLinkDialog)
const PageWalletsDialog = lazyNamed(async () => (await import('./PageWalletsDialog')).PageWalletsDialog)
const AccountMenu = lazyNamed(async () => (await import('./AccountMenu')).AccountMenu)

const closePicker = (): void => isPickingWallet.set(false)

/** As RainbowKit tells one. An iPad says that it is a Mac. */
const isPhone = (): boolean =>
  /Android|iPhone|iPod|iPad/i.test(navigator.userAgent) ||
  (navigator.platform === 'MacIntel' && navigator.maxTouchPoints > 1)

/** RainbowKit lists only announced wallets, and on a phone not even those. */
function pickerFor(wallets: readonly Connector[]): ComponentType<{ onClose(): void }> {
  if (isPhone() || wallets.some(isUnannounced)) return wallets.length > 0 ? PageWalletsDialog : NoWalletDialog
  return wallets.length > 0 || offersWalletConnect ? WalletPicker : NoWalletDialog
}

export function WalletControl(): ReactNode {
  const signer = useSigner()
  const isPicking = useObservable(isPickingWallet)
  const wallets = pageWallets(useConnectors())
  const Picker = useNetwork().signing === 'tronlink' ? TronLinkDialog : pickerFor(wallets)
  useEffect(() => void resumeIfLastUsed(), [])
  useAccountEffect({
    onConnect: ({ isReconnected }) => isReconnected || demoAccountSetting.set(undefined),
  })

  return (
    <>
      {signer ? (
        <Boundary name="The account" fallback={null}>
          <AccountMenu signer={signer} />
        </Boundary>
      ) : (
        <>
          <DemoAccountButton className="max-sm:hidden" />
          <Button variant="primary" onClick={() => isPickingWallet.set(true)}>
            <span>
              Connect <span className="max-sm:sr-only">Wallet</span>
            </span>
          </Button>
        </>
      )}
      {isPicking && (
        <div className="absolute">
          <Boundary name="The list of wallets" fallback={null}>
            <Picker onClose={closePicker} />
          </Boundary>
        </div>
      )}
    </>
  )
}
