import { skipToken, useQuery } from '@tanstack/react-query'
import { useState } from 'react'
import { callKey } from '@/core/chain/call'
import { trustedCalls } from '@/core/evm/preview/compare'
import { type Preview, type PreviewedCall, previewCalls } from '@/core/evm/preview/previewCalls'
import { useNetwork } from '@/hooks/useNetwork'
import { useScope } from '@/hooks/useScope'
import type { QueuedCall } from '@/store/queue'
import { toCall } from '@/wallet/queue/queuedCall'

export interface QueuePreview {
  start(): void
  isRunning: boolean
  problem?: string
  preview?: Preview
  /** Nothing for the calls after one on which the in-page EVM and the node disagree, unless the node ran them. */
  of(call: QueuedCall): PreviewedCall | undefined
}

/** Previews calls in order on shared state. The result goes as soon as the calls, the sender or the block change. */
export function useQueuePreview(queued: readonly QueuedCall[]): QueuePreview {
  const network = useNetwork()
  const { from, block, assumed, problem } = useScope()
  const calls = queued.map((call) => toCall(call, network.chainId, from))
  const subject = [block, assumed?.key, problem, ...calls.map(callKey)].join()
  const [asked, setAsked] = useState<{ subject: string; at: number }>()
  if (asked && asked.subject !== subject) setAsked(undefined)
  const { data, error, isFetching } = useQuery({
    queryKey: [network.key, 'queuePreview', asked?.at],
    queryFn:
      asked && !problem
        ? async ({ signal }) =>
            previewCalls(network, calls, { block, overrides: await assumed?.overridesAt(block), signal })
        : skipToken,
    gcTime: 0,
    structuralSharing: false,
  })
  const trusted = data && trustedCalls(data.calls)
  return {
    start: () => setAsked({ subject, at: performance.now() }),
    isRunning: isFetching,
    problem: asked && (problem ?? error?.message),
    preview: data,
    of: (call) => trusted?.[queued.indexOf(call)],
  }
}
