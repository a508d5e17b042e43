import { useEffect, useRef, useState } from 'react'
import type { Rerun } from '@/core/actions/what-if/rerun'
import type { Call } from '@/core/chain/call'
import type { Network } from '@/core/chain/network'
import { type Preview, previewCalls } from '@/core/evm/preview/previewCalls'
import { errorMessage } from '@/core/lib/errorMessage'
import type { CallScope } from '@/hooks/useScope'

type Result = { state: 'done'; preview: Preview } | { state: 'rerun'; rerun: Rerun }

export type PreviewRun = { state: 'running' | 'cancelled' } | { state: 'failed'; message: string } | Result

export interface PreviewRequest extends CallScope {
  network: Network
  call: Call
}

async function runRequest(
  { network, call, block, assumed, rerun }: PreviewRequest,
  signal: AbortSignal,
): Promise<Result> {
  const place = { block, overrides: (await assumed?.overridesAt(block)) ?? {}, signal }
  if (!rerun) return { state: 'done', preview: await previewCalls(network, [call], place) }
  const { rerunTransaction } = await import('@/core/actions/what-if/rerun')
  return { state: 'rerun', rerun: await rerunTransaction(network, rerun, call, place) }
}

/** Runs a request once, until it ends, is cancelled or the component goes. */
export function usePreview(request: PreviewRequest): [run: PreviewRun, cancel: () => void] {
  const [run, setRun] = useState<PreviewRun>({ state: 'running' })
  const controller = useRef<AbortController>(undefined)

  useEffect(() => {
    const own = new AbortController()
    controller.current = own
    runRequest(request, own.signal).then(
      (result) => own.signal.aborted || setRun(result),
      (error: unknown) => own.signal.aborted || setRun({ state: 'failed', message: errorMessage(error) }),
    )
    return () => own.abort()
  }, [request])

  function cancel(): void {
    controller.current?.abort()
    setRun({ state: 'cancelled' })
  }
  return [run, cancel]
}
