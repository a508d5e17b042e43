import type { ReactNode } from 'react'
import { Dialog } from '@/ui/Dialog'

export function NoWalletDialog({ onClose }: { onClose(): void }): ReactNode {
  return (
    <Dialog title="No wallet found" onClose={onClose}>
      <p>
        To send transactions, install{' '}
        <a className="link" href="https://metamask.io/download" target="_blank" rel="noreferrer">
          MetaMask
        </a>{' '}
        or another browser wallet, then reload this page. On a phone, open this page in your wallet’s own browser.
      </p>
      <p className="text-muted">Reading, previews and rehearsals need no wallet.</p>
    </Dialog>
  )
}
