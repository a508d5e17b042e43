import type { ReactNode } from 'react'
import { counted } from '@/core/lib/words'
import { canOverride } from '@/core/review/rules/warning'
import { useKnownAbis } from '@/hooks/useKnownAbis'
import { useNetwork } from '@/hooks/useNetwork'
import { Button } from '@/ui/Button'
import { Notice } from '@/ui/Notice'
import { OnceButton } from '@/ui/OnceButton'
import { Spinner } from '@/ui/Spinner'
import { decodeQueued } from '@/wallet/queue/queuedCall'
import type { Run } from '@/wallet/queue/runs'
import type { QueueWarning } from '@/wallet/queue/sendQueue'
import { positionName } from '@/wallet/queue/sendQueue'
import { LaterRegion } from '@/widgets/review/LaterRegion'
import { toneOf, WarningText } from '@/widgets/trace/WarningText'

function Warnings({ warnings }: { warnings: readonly QueueWarning[] }): ReactNode {
  const network = useNetwork()
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard has to reach it.
    <ul tabIndex={0} className="grid max-h-48 gap-1.5 overflow-y-auto">
      {warnings.map(({ call, warning }, index) => (
        <li key={index} className="flex gap-2">
          {call && <span className="shrink-0 font-medium">{positionName(network, call)} </span>}
          <WarningText warning={warning} />
        </li>
      ))}
    </ul>
  )
}

/** What the sending of the queue is doing, or why it does not go on. */
export function RunStatus({ run }: { run: Run }): ReactNode {
  const known = useKnownAbis()
  if (run.phase === 'stopped') {
    return (
      <Notice tone="warning" role="alert" title="Sending has stopped.">
        {run.message}
      </Notice>
    )
  }
  if (run.phase === 'working') {
    return (
      <div className="flex items-center justify-between gap-2">
        <div role="status">
          <Spinner>{run.text}</Spinner>
        </div>
        <Button onClick={run.stop}>Stop</Button>
      </div>
    )
  }
  const { warnings } = run
  const canGoOn = warnings.every(({ call, warning }) =>
    canOverride(warning, call !== undefined && decodeQueued(call, known) !== undefined),
  )
  return (
    <>
      <Notice
        tone={toneOf(warnings.map(({ warning }) => warning))}
        role="alert"
        title={`${counted(warnings.length, 'thing')} to check before sending`}
        actions={
          <>
            <Button size="sm" onClick={run.stop}>
              Do not send
            </Button>
            {canGoOn && (
              <OnceButton size="sm" variant="danger" onPress={run.proceed}>
                Send anyway
              </OnceButton>
            )}
          </>
        }
      >
        <Warnings warnings={warnings} />
      </Notice>
      {/* The bar that holds this sticks to the top, so it must not outgrow the screen. */}
      <div className="max-h-[45dvh] overflow-y-auto empty:hidden">
        <LaterRegion later={[...new Set(warnings.flatMap(({ later }) => later ?? []))]} />
      </div>
    </>
  )
}
