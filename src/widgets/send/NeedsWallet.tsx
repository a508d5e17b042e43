import type { ReactNode } from 'react'
import { isPickingWallet } from '@/store/account'
import { Button } from '@/ui/Button'
import { Notice } from '@/ui/Notice'
import { DemoAccountButton } from '@/widgets/account/DemoAccountButton'

export function NeedsWallet({ to }: { to: 'send' | 'sign' }): ReactNode {
  return (
    <Notice
      tone="accent"
      role="alert"
      actions={
        <>
          <Button size="sm" onClick={() => isPickingWallet.set(true)}>
            Choose a wallet
          </Button>
          <DemoAccountButton size="sm" />
        </>
      }
    >
      Connect a wallet to {to}. What you typed is kept.
    </Notice>
  )
}
