import type { ReactNode } from 'react'
import { describeDoubt } from '@/core/explain/describeProvenance'
import { counted, grouped } from '@/core/lib/words'
import { useNetwork } from '@/hooks/useNetwork'
import { Notice } from '@/ui/Notice'
import { PreviewBasis } from '@/widgets/trace/PreviewBasis'
import type { QueuePreview } from './useQueuePreview'

function checkText(agreeing: number, all: number): string {
  if (agreeing === all) return 'The node’s own answers are the same.'
  return `The node has checked ${agreeing === 0 ? 'none' : grouped(agreeing)} of them.`
}

export function PreviewSummary({ problem, review, count }: QueuePreview): ReactNode {
  const { ephemeral } = useNetwork()
  if (problem) {
    return (
      <Notice tone="danger" role="alert" title="No preview could be made.">
        {problem}
      </Notice>
    )
  }
  const block = review?.previews[0]?.block
  if (!block) return null
  const calls = review.previews.map(({ previewed }) => previewed)
  const differing = calls.find(({ check }) => check === 'differs')
  const basis = differing && <PreviewBasis previewed={differing} block={block.number} />
  if (calls.length < count) return basis
  const doubtful = calls.findIndex(describeDoubt)
  const doubted = calls[doubtful]
  const agreeing = calls.filter(({ check }) => check === 'agrees').length
  const all = counted(calls.length, 'call')
  const failing = calls.filter(({ trace }) => trace.root.error).length
  return (
    <>
      <Notice
        tone={failing > 0 ? 'danger' : doubted ? 'warning' : 'neutral'}
        role="status"
        title={
          failing > 0
            ? `${failing} of ${all} would fail.`
            : doubted
              ? `Call ${doubtful + 1} is in doubt.`
              : calls.length === 1
                ? 'The call would not revert.'
                : `None of ${all} would revert.`
        }
      >
        {doubted && `${describeDoubt(doubted)} `}
        Run in this page at block {grouped(block.number)}, each on the state that the one before left.{' '}
        {!ephemeral && !differing && checkText(agreeing, calls.length)}
      </Notice>
      {basis}
    </>
  )
}
