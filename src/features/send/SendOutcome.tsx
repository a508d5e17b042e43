import type { ReactNode } from 'react'
import type { Fee } from '@/chain/checkCall'
import { DemoAccountButton } from '@/features/account/DemoAccountButton'
import { isPickingWallet } from '@/features/account/walletPicker'
import { EntryDetails } from '@/features/activity/EntryDetails'
import { StateBadge } from '@/features/activity/StateBadge'
import { NativeAmount } from '@/features/network/NativeAmount'
import { activity } from '@/store/activity'
import { useItem } from '@/store/collection'
import { Button } from '@/ui/Button'
import { Notice } from '@/ui/Notice'
import { OnceButton } from '@/ui/OnceButton'
import { Spinner } from '@/ui/Spinner'
import { ObjectionText } from './ObjectionText'
import type { Sending } from './useSend'
import { canOverride } from './vetCall'

export function SendOutcome({ sending, isFunctionCall }: { sending: Sending; isFunctionCall: boolean }): ReactNode {
  const { state } = sending
  switch (state?.phase) {
    case undefined:
      return null
    case 'needsWallet':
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
          Connect a wallet to send. What you typed is kept.
        </Notice>
      )
    case 'checking':
      return (
        <div role="status">
          <Spinner>Checking the wallet and the call…</Spinner>
        </div>
      )
    case 'failed':
      return (
        <Notice tone="danger" role="alert" title="Nothing was sent.">
          {state.message}
        </Notice>
      )
    case 'stopped': {
      const { objections, fee } = state.vetting
      const sendAnyway = canOverride(objections, isFunctionCall) && (
        <OnceButton size="sm" variant="danger" onPress={sending.sendAnyway}>
          Send anyway
        </OnceButton>
      )
      return (
        <Notice
          tone={objections.some(({ kind }) => kind === 'fails') ? 'danger' : 'warning'}
          role="alert"
          actions={sendAnyway}
        >
          <div className="grid gap-1.5">
            {objections.map((objection, index) => (
              <div key={index}>
                <ObjectionText objection={objection} call={state.call} />
              </div>
            ))}
            {fee && <EstimatedFee fee={fee} />}
          </div>
        </Notice>
      )
    }
    case 'submitted':
      return <Submitted entryId={state.entryId} fee={state.fee} />
  }
}

function EstimatedFee({ fee }: { fee: Fee }): ReactNode {
  return (
    <p className="text-muted text-xs">
      Estimated fee <NativeAmount value={fee.cost} /> for <span className="data">{fee.gas.toLocaleString('en')}</span>{' '}
      gas
    </p>
  )
}

function Submitted({ entryId, fee }: { entryId: string; fee: Fee | undefined }): ReactNode {
  const entry = useItem(activity, entryId)
  return (
    <div role="status" className="grid gap-1.5 rounded-md border border-line bg-canvas px-3 py-2">
      <div className="flex flex-wrap items-center justify-between gap-x-3 gap-y-1">
        <StateBadge entry={entry ?? { state: 'signing' }} />
        {fee && <EstimatedFee fee={fee} />}
      </div>
      {entry && <EntryDetails entry={entry} />}
    </div>
  )
}
