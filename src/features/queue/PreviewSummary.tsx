import type { ReactNode } from 'react'
import { counted, grouped } from '@/core/lib/words'
import { Notice } from '@/ui/Notice'
import { PreviewBasis } from '@/widgets/preview/PreviewBasis'
import type { QueuePreview } from './useQueuePreview'

export function PreviewSummary({ problem, preview }: QueuePreview): ReactNode {
  if (problem) {
    return (
      <Notice tone="danger" role="alert" title="No preview could be made.">
        {problem}
      </Notice>
    )
  }
  const [first] = preview?.calls ?? []
  if (!preview || !first) return null
  if (first.check === 'differs') return <PreviewBasis previewed={first} block={preview.block.number} />
  const all = counted(preview.calls.length, 'call')
  const failing = preview.calls.filter(({ trace }) => trace.root.error).length
  return (
    <Notice
      tone={failing > 0 ? 'danger' : 'neutral'}
      role="status"
      title={failing > 0 ? `${failing} of ${all} would fail.` : `None of ${all} would revert.`}
    >
      Run in this page at block {grouped(preview.block.number)}, each on the state that the one before left.
    </Notice>
  )
}
