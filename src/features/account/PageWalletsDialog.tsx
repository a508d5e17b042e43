import { Wallet } from 'lucide-react'
import type { ReactNode } from 'react'
import { useConnect } from 'wagmi'
import { Button } from '@/ui/Button'
import { Dialog } from '@/ui/Dialog'
import { Notice } from '@/ui/Notice'
import { toWalletError } from '@/wallet/signers/walletError'
import { pageWallets, walletName } from './connectors/pageWallets'

interface PageWalletsDialogProps {
  /** Present where WalletConnect is on offer too. */
  onRemote?(): void
  onClose(): void
}

/** A plain list, for the wallets that RainbowKit's would leave out. */
export function PageWalletsDialog({ onRemote, onClose }: PageWalletsDialogProps): ReactNode {
  const { connect, connectors, error, isPending, variables } = useConnect({ mutation: { onSuccess: onClose } })

  return (
    <Dialog title="Connect a wallet" onClose={onClose}>
      {pageWallets(connectors).map((connector) => (
        <Button
          key={connector.uid}
          variant="primary"
          icon={Wallet}
          busy={isPending && variables.connector === connector}
          onClick={() => connect({ connector })}
        >
          {walletName(connector)}
        </Button>
      ))}
      {onRemote && <Button onClick={onRemote}>A wallet on another device</Button>}
      {error && (
        <Notice tone="warning" role="alert">
          {toWalletError(error).message}
        </Notice>
      )}
    </Dialog>
  )
}
