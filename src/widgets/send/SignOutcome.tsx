import type { ReactNode } from 'react'
import { Boundary } from '@/ui/Boundary'
import { lazyNamed } from '@/ui/lazyNamed'
import { Notice } from '@/ui/Notice'
import { Spinner } from '@/ui/Spinner'
import type { WalletRequest } from '@/wallet/send/request'
import { NeedsWallet } from './NeedsWallet'
import type { Requesting } from './useRequest'

const SignStop = lazyNamed(async () => (await import('./StopNotices')).SignStop)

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
        <Boundary name="The warnings">
          <SignStop check={state.check} onOverride={state.sendAnyway} />
        </Boundary>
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
