import { type ReactNode, useEffect } from 'react'
import { useAccountEffect } from 'wagmi'
import { useNetwork } from '@/hooks/useNetwork'
import { useObservable } from '@/hooks/useObservable'
import { useSigner } from '@/hooks/useSigner'
import { demoAccountSetting, isPickingWallet } from '@/store/account'
import { Boundary } from '@/ui/Boundary'
import { Button } from '@/ui/Button'
import { lazyNamed } from '@/ui/lazyNamed'
import { DemoAccountButton } from '@/widgets/account/DemoAccountButton'
import { ConnectDialog } from './ConnectDialog'
import { resumeIfLastUsed } from './offerWalletConnect'

const TronLinkDialog = lazyNamed(async () => (await import('./TronLinkDialog')).TronLinkDialog)

const AccountMenu = lazyNamed(async () => (await import('./AccountMenu')).AccountMenu)

const closePicker = (): void => isPickingWallet.set(false)

export function WalletControl(): ReactNode {
  const signer = useSigner()
  const isPicking = useObservable(isPickingWallet)
  const Picker = useNetwork().signing === 'tronlink' ? TronLinkDialog : ConnectDialog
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
