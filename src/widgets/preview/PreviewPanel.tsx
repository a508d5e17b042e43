import { RotateCw } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import type { Call } from '@/core/chain/call'
import { describeDoubt, NO_SENDER } from '@/core/explain/describeProvenance'
import { useDecodeContext } from '@/hooks/useDecodeContext'
import { useHead } from '@/hooks/useHead'
import { useNetwork } from '@/hooks/useNetwork'
import type { CallScope } from '@/hooks/useScope'
import { Boundary } from '@/ui/Boundary'
import { Button } from '@/ui/Button'
import { lazyNamed } from '@/ui/lazyNamed'
import { Notice } from '@/ui/Notice'
import { Spinner } from '@/ui/Spinner'
import type { CallToQueue } from '@/wallet/queue/changes'
import { AssumedNotice } from '@/widgets/assume/AssumedNotice'
import { Descriptions } from '@/widgets/descriptors/Descriptions'
import { LaterRegion } from '@/widgets/review/LaterRegion'
import { TraceView } from '@/widgets/trace/TraceView'
import { UpgradeRegion } from '@/widgets/upgrade/UpgradeRegion'
import { PreviewBasis } from '../trace/PreviewBasis'
import { usePreview } from './usePreview'

const NextSteps = lazyNamed(async () => (await import('./NextSteps')).NextSteps)
const RerunChanges = lazyNamed(async () => (await import('./RerunChanges')).RerunChanges)

interface PreviewPanelProps {
  call: Call
  scope: CallScope
  queued: CallToQueue
  /** The form's Call has changed since. */
  stale: boolean
  onRerun(): void
  /** A next step is about to change the scope. */
  onRescope(): void
}

/** Previews the call that it is mounted with; give it a new `key` to run again. */
export function PreviewPanel({ call, scope, queued, stale, onRerun, onRescope }: PreviewPanelProps): ReactNode {
  const network = useNetwork()
  const context = useDecodeContext()
  const [request] = useState({ ...scope, network, context, call })
  const [run, cancel] = usePreview(request)
  const head = useHead().data
  const rerun = (
    <Button size="sm" icon={RotateCw} onClick={onRerun}>
      Run again
    </Button>
  )

  if (run.state === 'failed') {
    return (
      <Notice role="alert" tone="danger" title="No preview could be made." actions={rerun}>
        {run.message} This says nothing about the call itself, which can still be read or sent.
      </Notice>
    )
  }
  if (run.state !== 'done' && run.state !== 'rerun') {
    const running = run.state === 'running'
    return (
      <div className="flex items-center justify-between gap-2">
        <div role="status" className="text-muted">
          {running ? <Spinner>Running the call in this page…</Spinner> : 'The preview was stopped.'}
        </div>
        {running ? (
          <Button size="sm" onClick={cancel}>
            Cancel
          </Button>
        ) : (
          rerun
        )}
      </div>
    )
  }

  const review = run.state === 'done' ? run.review : undefined
  const preview = review?.previews[0]
  const previewed = preview?.previewed
  const trace = run.state === 'rerun' ? run.rerun.trace : previewed?.trace
  if (!trace) return null
  const assumedNotice = request.assumed && <AssumedNotice assumptions={request.assumed.assumptions} />
  const isDoubtful = previewed !== undefined && describeDoubt(previewed) !== undefined
  // A live chain moves on all the time; one in the page moves only when the user changes it.
  const chainChanged =
    network.key !== request.network.key ||
    (network.ephemeral && request.block === 'latest' && head?.hash !== preview?.block.hash)
  return (
    <div className="grid grid-cols-1 gap-1.5">
      {(stale || chainChanged) && (
        <Notice tone="warning" title="This preview is stale." actions={rerun}>
          {stale ? 'An input or the account has changed since it ran.' : 'The chain has changed since it ran.'}
        </Notice>
      )}
      {assumedNotice}
      <TraceView
        trace={trace}
        evidence={review?.evidence}
        muted={stale || chainChanged || isDoubtful}
        banner={assumedNotice}
        sequel={
          <>
            <UpgradeRegion evidence={review?.evidence} />
            <LaterRegion later={review?.later} />
          </>
        }
      >
        <Boundary name="The next steps" fallback={null}>
          {trace.root.error && !stale && !chainChanged && (
            <NextSteps request={request} root={trace.root} queued={queued} onRescope={onRescope} />
          )}
          {run.state === 'rerun' && request.rerun && <RerunChanges hash={request.rerun} rerun={run.rerun} />}
        </Boundary>
        {preview && previewed && (
          <PreviewBasis previewed={previewed} block={preview.block.number} isInPage={request.network.ephemeral} />
        )}
        {!request.call.from && <p className="text-muted text-xs">{NO_SENDER}</p>}
      </TraceView>
      {review && <Descriptions facts={review.evidence.facts} />}
    </div>
  )
}
