import { useMutation } from '@tanstack/react-query'
import { Wallet } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { usesTronLink } from '@/store/account'
import { Button } from '@/ui/Button'
import { Dialog } from '@/ui/Dialog'
import { Notice } from '@/ui/Notice'
import { findTronLink, requestAccount } from '@/wallet/tron/tronLink'

export function TronLinkDialog({ onClose }: { onClose(): void }): ReactNode {
  const [tronLink] = useState(findTronLink)
  const connect = useMutation({
    mutationFn: requestAccount,
    onSuccess() {
      usesTronLink.set(true)
      onClose()
    },
  })

  if (!tronLink) {
    return (
      <Dialog title="No TRON wallet found" onClose={onClose}>
        <p>
          To send transactions on TRON, install{' '}
          <a className="link" href="https://www.tronlink.org" target="_blank" rel="noreferrer">
            TronLink
          </a>
          , then reload this page. On a phone, open this page in TronLink’s own browser.
        </p>
        <p className="text-muted">Reading needs no wallet.</p>
      </Dialog>
    )
  }
  return (
    <Dialog title="Connect a TRON wallet" onClose={onClose}>
      <p className="text-muted">Transactions on TRON are signed by TronLink, not by an Ethereum wallet.</p>
      <Button variant="primary" icon={Wallet} busy={connect.isPending} onClick={() => connect.mutate(tronLink)}>
        TronLink
      </Button>
      {connect.error && (
        <Notice tone="warning" role="alert">
          {connect.error.message}
        </Notice>
      )}
    </Dialog>
  )
}
