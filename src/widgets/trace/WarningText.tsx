import type { ReactNode } from 'react'
import type { Warning } from '@/core/review/rules/warning'
import { FailureDetails } from '@/widgets/values/FailureReason'
import { PhraseView } from './PhraseView'

export const toneOf = (warnings: readonly Warning[]): 'danger' | 'warning' =>
  warnings.some(({ severity }) => severity === 'danger') ? 'danger' : 'warning'

/** One warning, wherever it is shown. */
export function WarningText({ warning }: { warning: Warning }): ReactNode {
  const { kind, severity, phrase, data } = warning
  return (
    <div data-warning={kind} data-severity={severity} className="wrap-anywhere grid min-w-0 grid-cols-1 gap-1">
      <p className="sentence">
        <PhraseView phrase={phrase} />
      </p>
      {kind === 'fails' && data.reason === 'revert' && <FailureDetails failure={data.failure} to={data.to} />}
    </div>
  )
}
