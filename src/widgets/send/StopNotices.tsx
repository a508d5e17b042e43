import type { ReactNode } from 'react'
import { canOverride, type Warning } from '@/core/review/rules/warning'
import { Button } from '@/ui/Button'
import { Notice } from '@/ui/Notice'
import { OnceButton } from '@/ui/OnceButton'
import type { RequestCheck } from '@/wallet/send/request'
import { LaterRegion } from '@/widgets/review/LaterRegion'
import { toneOf, WarningText } from '@/widgets/trace/WarningText'
import { EstimatedFee } from './EstimatedFee'

interface StopProps {
  check: RequestCheck
  onOverride(): void
}

function Warnings({ warnings }: { warnings: readonly Warning[] }): ReactNode {
  return warnings.map((warning, index) => <WarningText key={index} warning={warning} />)
}

interface SendStopProps extends StopProps {
  isFunctionCall: boolean
  /** Previews the same call, for its stack trace and next steps. */
  onExplain?(): void
}

/** Why Send did not go straight to the wallet. */
export function SendStop({
  check: { warnings, later, fee },
  isFunctionCall,
  onOverride,
  onExplain,
}: SendStopProps): ReactNode {
  const canSend = warnings.every((warning) => canOverride(warning, isFunctionCall))
  const canExplain = onExplain && warnings.some(({ kind, data }) => kind === 'fails' && data.reason !== 'value')
  const actions = (canExplain || canSend) && (
    <>
      {canExplain && (
        <Button size="sm" onClick={onExplain}>
          Show where it fails
        </Button>
      )}
      {canSend && (
        <OnceButton size="sm" variant="danger" onPress={onOverride}>
          Send anyway
        </OnceButton>
      )}
    </>
  )
  return (
    <div className="grid grid-cols-1 gap-1.5">
      <Notice tone={toneOf(warnings)} role="alert" actions={actions}>
        <div className="grid grid-cols-1 gap-1.5">
          <Warnings warnings={warnings} />
          {canSend && <EstimatedFee fee={fee} />}
        </div>
      </Notice>
      <LaterRegion later={later} />
    </div>
  )
}

/** Why Sign did not go straight to the wallet. */
export function SignStop({ check: { warnings }, onOverride }: StopProps): ReactNode {
  return (
    <Notice
      tone={toneOf(warnings)}
      role="alert"
      title="Nothing was signed. A signature cannot be taken back."
      actions={
        <OnceButton size="sm" variant="danger" onPress={onOverride}>
          Sign anyway
        </OnceButton>
      }
    >
      <div className="grid grid-cols-1 gap-1.5">
        <Warnings warnings={warnings} />
      </div>
    </Notice>
  )
}
