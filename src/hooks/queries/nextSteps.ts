import { queryOptions } from '@tanstack/react-query'
import type { BlockRef, Call } from '@/core/chain/call'
import type { Network } from '@/core/chain/network'
import type { Frame } from '@/core/evm/trace'
import type { Assumed } from '@/core/what-if/assuming'
import { nextSteps } from '@/core/what-if/nextSteps'

interface FailedPreview {
  network: Network
  call: Call
  block: BlockRef
  assumed?: Assumed
}

/** What would get a failed preview further. `id` tells one preview from another. */
export function nextStepsQuery({ network, call, block, assumed }: FailedPreview, root: Frame, id: string) {
  return queryOptions({
    queryKey: [network.key, 'nextSteps', id],
    queryFn: async ({ signal }) =>
      nextSteps(network, call, root, { block, overrides: (await assumed?.overridesAt(block)) ?? {}, signal }),
    staleTime: Number.POSITIVE_INFINITY,
    gcTime: 0,
  })
}
