import { RotateCw } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { NO_SENDER } from '@/core/actions/trace/describeSource'
import type { BlockRef, Call } from '@/core/chain/call'
import { useHead } from '@/hooks/useHead'
import { useNetwork } from '@/hooks/useNetwork'
import { Button } from '@/ui/Button'
import { Notice } from '@/ui/Notice'
import { Spinner } from '@/ui/Spinner'
import { TraceView } from '@/widgets/trace/TraceView'
import { PreviewBasis } from './PreviewBasis'
import { usePreview } from './usePreview'

interface PreviewPanelProps {
  call: Call
  block: BlockRef
  /** The form's Call has changed since. */
  stale: boolean
  onRerun(): void
}

/** Previews the call that it is mounted with; give it a new `key` to run again. */
export function PreviewPanel({ call, block, stale, onRerun }: PreviewPanelProps): ReactNode {
  const network = useNetwork()
  const [request] = useState({ network, call, block })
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
  if (run.state !== 'done') {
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

  const { preview } = run
  const [previewed] = preview.calls
  if (!previewed) return null
  // A live chain moves on all the time; one in the page moves only when the user changes it.
  const chainChanged =
    network.key !== request.network.key ||
    (network.ephemeral && block === 'latest' && head?.hash !== preview.block.hash)
  return (
    <div className="grid grid-cols-1 gap-1.5">
      {(stale || chainChanged) && (
        <Notice tone="warning" title="This preview is stale." actions={rerun}>
          {stale ? 'An input or the account has changed since it ran.' : 'The chain has changed since it ran.'}
        </Notice>
      )}
      <TraceView trace={previewed.trace} muted={stale || chainChanged}>
        <PreviewBasis previewed={previewed} block={preview.block.number} isInPage={request.network.ephemeral} />
        {!request.call.from && <p className="text-muted text-xs">{NO_SENDER}</p>}
      </TraceView>
    </div>
  )
}
