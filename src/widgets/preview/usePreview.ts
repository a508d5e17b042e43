import { useEffect, useRef, useState } from 'react'
import type { BlockRef, Call } from '@/core/chain/call'
import type { Network } from '@/core/chain/network'
import { type Preview, previewCalls } from '@/core/evm/preview/previewCalls'
import { errorMessage } from '@/core/lib/errorMessage'

export type PreviewRun =
  { state: 'running' | 'cancelled' } | { state: 'failed'; message: string } | { state: 'done'; preview: Preview }

export interface PreviewRequest {
  network: Network
  call: Call
  block: BlockRef
}

/** Runs a request once, until it ends, is cancelled or the component goes. */
export function usePreview(request: PreviewRequest): [run: PreviewRun, cancel: () => void] {
  const [run, setRun] = useState<PreviewRun>({ state: 'running' })
  const controller = useRef<AbortController>(undefined)

  useEffect(() => {
    const { network, call, block } = request
    const own = new AbortController()
    controller.current = own
    previewCalls(network, [call], { block, signal: own.signal }).then(
      (preview) => own.signal.aborted || setRun({ state: 'done', preview }),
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
