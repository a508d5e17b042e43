import type { ReactNode } from 'react'
import { useItem } from '@/hooks/useObservable'
import { isPickingWallet } from '@/store/account'
import { activity } from '@/store/activity'
import { Button } from '@/ui/Button'
import { Notice } from '@/ui/Notice'
import { OnceButton } from '@/ui/OnceButton'
import { Spinner } from '@/ui/Spinner'
import { canOverride, type Vetting } from '@/wallet/send/vetCall'
import { DemoAccountButton } from '@/widgets/account/DemoAccountButton'
import { EntryDetails } from '@/widgets/activity/EntryDetails'
import { StateBadge } from '@/widgets/activity/StateBadge'
import { EstimatedFee } from './EstimatedFee'
import { ObjectionText } from './ObjectionText'
import type { Sending } from './useSend'

const noPreviewReasons = {
  unsupported: 'this network has none',
  slow: 'it took too long',
  failed: 'none could be made',
}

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
            {(fee || sendAnyway) && <EstimatedFee fee={fee} />}
          </div>
        </Notice>
      )
    }
    case 'submitted':
      return <Submitted entryId={state.entryId} vetting={state.vetting} />
  }
}

function Submitted({ entryId, vetting }: { entryId: string; vetting: Vetting }): ReactNode {
  const entry = useItem(activity, entryId)
  return (
    <div role="status" className="grid gap-1.5 well px-3 py-2">
      <div className="flex flex-wrap items-center justify-between gap-x-3 gap-y-1">
        <StateBadge entry={entry ?? { state: 'signing' }} />
        <EstimatedFee fee={vetting.fee} />
      </div>
      {entry && <EntryDetails entry={entry} />}
      {vetting.noPreview && (
        <p className="text-muted text-xs">Checked without a preview: {noPreviewReasons[vetting.noPreview]}.</p>
      )}
    </div>
  )
}
