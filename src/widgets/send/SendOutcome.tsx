import type { ReactNode } from 'react'
import { useItem } from '@/hooks/useObservable'
import { activity } from '@/store/activity'
import { Boundary } from '@/ui/Boundary'
import { lazyNamed } from '@/ui/lazyNamed'
import { Notice } from '@/ui/Notice'
import { Spinner } from '@/ui/Spinner'
import type { RequestCheck } from '@/wallet/send/request'
import { EntryDetails } from '@/widgets/activity/EntryDetails'
import { EntryNames } from '@/widgets/activity/EntryNames'
import { StateBadge } from '@/widgets/activity/StateBadge'
import { EstimatedFee } from './EstimatedFee'
import { NeedsWallet } from './NeedsWallet'
import type { Sending } from './useSend'

const SendStop = lazyNamed(async () => (await import('./StopNotices')).SendStop)

const LaterRegion = lazyNamed(async () => (await import('@/widgets/review/LaterRegion')).LaterRegion)

const noPreviewReasons = {
  unsupported: 'this network has none',
  slow: 'it took too long',
  failed: 'none could be made',
}

interface SendOutcomeProps {
  sending: Sending
  isFunctionCall: boolean
  /** Previews the same call, for its stack trace and next steps. */
  onExplain?(): void
}

export function SendOutcome({ sending, isFunctionCall, onExplain }: SendOutcomeProps): ReactNode {
  const { state } = sending
  switch (state?.phase) {
    case undefined:
      return null
    case 'needsWallet':
      return <NeedsWallet to="send" />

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
    case 'stopped':
      return (
        <Boundary name="The warnings">
          <SendStop
            check={state.check}
            isFunctionCall={isFunctionCall}
            onOverride={state.sendAnyway}
            onExplain={onExplain}
          />
        </Boundary>
      )
    case 'submitted':
      return (
        <>
          <Submitted entryId={state.entryId} check={state.check} />
          {Boolean(state.check.later?.length) && (
            <Boundary name="What this leads to">
              <LaterRegion later={state.check.later} />
            </Boundary>
          )}
        </>
      )
  }
}

function Submitted({ entryId, check }: { entryId: string; check: RequestCheck }): ReactNode {
  const entry = useItem(activity, entryId)
  return (
    <div role="status" className="grid gap-1.5 well px-3 py-2">
      <div className="flex flex-wrap items-center justify-between gap-x-3 gap-y-1">
        <StateBadge entry={entry ?? { state: 'signing' }} />
        <EstimatedFee fee={check.fee} />
      </div>
      {entry && (
        <EntryNames entry={entry}>
          <EntryDetails entry={entry} />
        </EntryNames>
      )}
      {check.noPreview && (
        <p className="text-muted text-xs">Checked without a preview: {noPreviewReasons[check.noPreview]}.</p>
      )}
    </div>
  )
}
