import type { ReactNode } from 'react'
import { Notice } from '@/ui/Notice'
import { OnceButton } from '@/ui/OnceButton'
import { Spinner } from '@/ui/Spinner'
import type { WalletRequest } from '@/wallet/send/request'
import { NeedsWallet } from './NeedsWallet'
import type { Requesting } from './useRequest'

export const NOT_SIGNED = 'No signature was kept: what was to be signed changed, or was closed, meanwhile.'

/** How far a request for a signature has come. The caller shows the signature itself. */
export function SignOutcome({ signing: { state } }: { signing: Requesting<WalletRequest> }): ReactNode {
  if (!state) return null
  switch (state.phase) {
    case 'needsWallet':
      return <NeedsWallet to="sign" />
    case 'failed':
      return (
        <Notice tone="danger" role="alert" title="There is no signature.">
          {state.message}
        </Notice>
      )
    case 'stopped':
      return (
        <Notice
          tone="warning"
          role="alert"
          title="Nothing was signed. A signature cannot be taken back."
          actions={
            <OnceButton size="sm" variant="danger" onPress={state.sendAnyway}>
              Sign anyway
            </OnceButton>
          }
        >
          <ul className="grid gap-1.5">
            {state.check.warnings.map(
              (warning, index) => warning.kind === 'other' && <li key={index}>{warning.text}</li>,
            )}
          </ul>
        </Notice>
      )
    default:
      return state.phase === 'submitted' && state.result ? null : (
        <div role="status">
          <Spinner>
            {state.phase === 'checking' ? 'Checking the wallet and the request…' : 'Waiting for the wallet…'}
          </Spinner>
        </div>
      )
  }
}
