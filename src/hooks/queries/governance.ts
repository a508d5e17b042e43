import { queryOptions, skipToken } from '@tanstack/react-query'
import type { Address } from 'viem'
import type { Action } from '@/core/chain/governance/encoding'
import type { Network } from '@/core/chain/network'
import { encodeSubmission, type Terms } from '@/core/contract/governance/encodeSubmission'
import { fetchGovernance, type Governance } from '@/core/contract/governance/fetchGovernance'
import { type Listing, type ListOptions, listWaiting } from '@/core/contract/governance/listWaiting'
import type { Waiting } from '@/core/contract/governance/waiting'
import type { DecodeContext } from '@/core/explain/displayNames'
import { savedReviewOptions } from '@/store/reviewOptions'

const ONCE = { staleTime: Number.POSITIVE_INFINITY, structuralSharing: false, gcTime: 0 }

/** What kind of contract it is. It is `null` for one in which no calls wait. */
export function governanceQuery(network: Network, address: Address | undefined) {
  return queryOptions({
    queryKey: [network.key, 'governance', address],
    queryFn: address ? async ({ signal }) => (await fetchGovernance(network, address, signal)) ?? null : skipToken,
    ...ONCE,
  })
}

/** Each fetch goes on from the last one's blocks. It takes its options as it starts. */
export function listingQuery(network: Network, address: Address, takeOptions: () => ListOptions) {
  return queryOptions({
    queryKey: [network.key, 'waiting', address],
    async queryFn({ client, queryKey, signal }): Promise<Listing> {
      const options = takeOptions()
      const governance = await fetchGovernance(network, address, signal)
      if (!governance) throw new Error('The contract no longer answers as a governor or a timelock.')
      return listWaiting(network.rpc, governance, { ...options, signal, previous: client.getQueryData(queryKey) })
    },
    structuralSharing: false,
    staleTime: 0,
    gcTime: 30 * 60_000,
    meta: { callsPerBlock: 40 },
  })
}

/** What a proposal or an operation will do. It runs again when `state` changes, or its calls are found. */
export function waitingReviewQuery(context: DecodeContext, governance: Governance, item: Waiting, state: string) {
  const { network } = context
  const isFound = item.kind === 'proposal' || item.actions.length > 0
  return queryOptions({
    queryKey: [network.key, 'waitingReview', governance.address, String(item.id), state, isFound],
    async queryFn({ signal }) {
      const { reviewWaiting } = await import('@/core/review/reviewWaiting')
      return reviewWaiting(context, governance, item, { ...savedReviewOptions(network), signal })
    },
    ...ONCE,
  })
}

/** The calldata that proposes or schedules `actions`, once there are terms. */
export function submissionQuery(network: Network, governance: Governance, actions: readonly Action[], terms?: Terms) {
  const calls = actions.map(({ to, value, data }) => `${to}:${value}:${data}`)
  const { description, delay, type } = terms ?? {}
  return queryOptions({
    queryKey: [network.key, 'submission', governance.address, calls, description, String(delay), type],
    queryFn: terms ? ({ signal }) => encodeSubmission(network.rpc, governance, actions, terms, signal) : skipToken,
    ...ONCE,
  })
}
