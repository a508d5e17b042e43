import { type QueryClient, useQueryClient } from '@tanstack/react-query'
import { useEffect, useRef, useState } from 'react'
import type { Address } from 'viem'
import type { Call } from '@/core/chain/call'
import type { Network } from '@/core/chain/network'
import type { DecodeContext } from '@/core/explain/displayNames'
import { requestOfCall } from '@/core/formats/requests/requestParts'
import { errorMessage } from '@/core/lib/errorMessage'
import type { Review } from '@/core/review/review'
import type { Rerun } from '@/core/what-if/rerun'
import { reviewTrial } from '@/hooks/queries/review'
import type { CallScope } from '@/hooks/useScope'
import { tokenQuery } from '@/hooks/useToken'

type Result = { state: 'done'; review: Review } | { state: 'rerun'; rerun: Rerun }

export type PreviewRun = { state: 'running' | 'cancelled' } | { state: 'failed'; message: string } | Result

export interface PreviewRequest extends CallScope {
  network: Network
  context: DecodeContext
  call: Call
}

const MAX_PREFETCHED_TOKENS = 8

async function runRequest(
  { network, context, call, block, assumed, rerun }: PreviewRequest,
  client: QueryClient,
  signal: AbortSignal,
): Promise<Result> {
  // With symbols and decimals at hand, the first drawing has its amounts in token units.
  function onContracts(addresses: readonly Address[]): void {
    for (const address of addresses.slice(0, MAX_PREFETCHED_TOKENS))
      void client.prefetchQuery(tokenQuery(network, address))
  }
  if (!rerun)
    return {
      state: 'done',
      review: await reviewTrial(context, requestOfCall(call), { block, assumed, onContracts, signal }),
    }
  const place = { block, overrides: (await assumed?.overridesAt(block)) ?? {}, signal }
  const { rerunTransaction } = await import('@/core/what-if/rerun')
  return { state: 'rerun', rerun: await rerunTransaction(network, rerun, call, place) }
}

/** Runs a request once, until it ends, is cancelled or the component goes. */
export function usePreview(request: PreviewRequest): [run: PreviewRun, cancel: () => void] {
  const [run, setRun] = useState<PreviewRun>({ state: 'running' })
  const client = useQueryClient()
  const controller = useRef<AbortController>(undefined)

  useEffect(() => {
    const own = new AbortController()
    controller.current = own
    runRequest(request, client, own.signal).then(
      (result) => own.signal.aborted || setRun(result),
      (error: unknown) => own.signal.aborted || setRun({ state: 'failed', message: errorMessage(error) }),
    )
    return () => own.abort()
  }, [request, client])

  function cancel(): void {
    controller.current?.abort()
    setRun({ state: 'cancelled' })
  }
  return [run, cancel]
}
