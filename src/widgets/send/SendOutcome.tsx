import type { ReactNode } from 'react'
import { type CallCheck, canOverride } from '@/core/review/checkCall'
import { useItem } from '@/hooks/useObservable'
import { activity } from '@/store/activity'
import { Button } from '@/ui/Button'
import { Notice } from '@/ui/Notice'
import { OnceButton } from '@/ui/OnceButton'
import { Spinner } from '@/ui/Spinner'
import { EntryDetails } from '@/widgets/activity/EntryDetails'
import { EntryNames } from '@/widgets/activity/EntryNames'
import { StateBadge } from '@/widgets/activity/StateBadge'
import { EstimatedFee } from './EstimatedFee'
import { NeedsWallet } from './NeedsWallet'
import type { Sending } from './useSend'
import { WarningText } from './WarningText'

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
    case 'stopped': {
      const { warnings, fee } = state.check
      const sendAnyway = warnings.every((warning) => canOverride(warning, isFunctionCall)) && (
        <OnceButton size="sm" variant="danger" onPress={state.sendAnyway}>
          Send anyway
        </OnceButton>
      )
      const fails = warnings.some(({ kind }) => kind === 'fails')
      const explain = fails && onExplain && (
        <Button size="sm" onClick={onExplain}>
          Show where it fails
        </Button>
      )
      return (
        <Notice
          tone={fails ? 'danger' : 'warning'}
          role="alert"
          actions={
            explain ? (
              <>
                {explain}
                {sendAnyway}
              </>
            ) : (
              sendAnyway
            )
          }
        >
          <div className="grid gap-1.5">
            {warnings.map((warning, index) => (
              <div key={index}>
                <WarningText warning={warning} call={state.request.call} />
              </div>
            ))}
            {(fee || sendAnyway) && <EstimatedFee fee={fee} />}
          </div>
        </Notice>
      )
    }
    case 'submitted':
      return <Submitted entryId={state.entryId} check={state.check} />
  }
}

function Submitted({ entryId, check }: { entryId: string; check: CallCheck }): ReactNode {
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
