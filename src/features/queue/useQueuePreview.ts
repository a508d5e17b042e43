import { useQuery } from '@tanstack/react-query'
import { useState } from 'react'
import { callKey } from '@/core/chain/call'
import { requestOfCalls } from '@/core/formats/requests/requestParts'
import type { Review } from '@/core/review/review'
import { queuePreviewQuery } from '@/hooks/queries/review'
import { useDecodeContext } from '@/hooks/useDecodeContext'
import { useScope } from '@/hooks/useScope'
import type { QueuedCall } from '@/store/queue'
import { toCall } from '@/wallet/queue/queuedCall'

/** One call's part of the queue's review. */
export interface ReviewedCall {
  review: Review
  index: number
}

export interface QueuePreview {
  start(): void
  isRunning: boolean
  problem?: string
  /** It has no preview of the calls after one on which the in-page EVM and the node disagree, unless the node ran them. */
  review?: Review
  count: number
  of(call: QueuedCall): ReviewedCall | undefined
}

/** Previews calls in order on shared state. The result goes as soon as the calls, the sender or the block change. */
export function useQueuePreview(queued: readonly QueuedCall[]): QueuePreview {
  const context = useDecodeContext()
  const { from, block, assumed, problem } = useScope()
  const calls = queued.map((call) => toCall(call, context.network.chainId, from))
  const subject = [block, assumed?.key, problem, ...calls.map(callKey)].join()
  const [asked, setAsked] = useState<{ subject: string; at: number }>()
  if (asked && asked.subject !== subject) setAsked(undefined)
  const query = queuePreviewQuery(
    context,
    requestOfCalls(calls, false),
    { block, assumed },
    problem ? undefined : asked?.at,
  )
  const { data: review, error, isFetching } = useQuery(query)
  return {
    start: () => setAsked({ subject, at: performance.now() }),
    isRunning: isFetching,
    problem: asked && (problem ?? error?.message),
    review,
    count: calls.length,
    of: (call) => review && { review, index: queued.indexOf(call) },
  }
}
