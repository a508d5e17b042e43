import type { ReactNode } from 'react'
import type { TraceSource } from '@/core/evm/mined/traceTransaction'
import { counted } from '@/core/lib/words'
import { useNetwork } from '@/hooks/useNetwork'
import { Notice } from '@/ui/Notice'

/** Says where a mined transaction's trace comes from. */
export function SourceNote({ source }: { source: TraceSource }): ReactNode {
  const canTrace = !useNetwork().unavailable.preview
  if (source.kind === 'receipt') {
    return (
      <Notice title="From the receipt only.">
        {canTrace && 'The node gave no trace. '}
        {source.reason} A receipt has the events, but no inner calls, inner payments or storage changes
        {canTrace && '; an archive RPC can give those'}.
      </Notice>
    )
  }
  return (
    <p className="text-muted text-xs">
      {source.kind === 'tracer'
        ? 'From the node’s tracer.'
        : 'Replayed in this page; its outcome and events match the receipt.'}
      {source.kind === 'replay' &&
        source.skipped > 0 &&
        ` The replay left out ${counted(source.skipped, 'earlier transaction')} of the block, so values that are in no event may differ.`}
    </p>
  )
}
