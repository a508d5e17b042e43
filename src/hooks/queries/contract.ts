import { type QueryClient, type QueryKey, type QueryObserverOptions, queryOptions } from '@tanstack/react-query'
import type { Address } from 'viem'
import { fetchCode } from '@/core/chain/account'
import type { Layer } from '@/core/chain/inspect/layer'
import type { Network } from '@/core/chain/network'
import type { Step, StepName } from '@/core/contract/resolveSteps'
import type { RefreshMeta } from './refreshCost'
import { stateKey } from './stateKey'

/** A step that is not listed reads the chain's state, so it runs again whenever the contract is opened. */
const STALE_MS: Partial<Record<StepName, number>> = {
  findAbi: 60_000,
  recoverFunctions: Number.POSITIVE_INFINITY,
  loadSignatures: Number.POSITIVE_INFINITY,
  askSignatures: Number.POSITIVE_INFINITY,
}

/** The slots and getters that `followProxies` reads. */
const CALLS_TO_FOLLOW = 9

export const mayBeUpgraded = (layers: readonly Layer[] = []): boolean =>
  layers.some(({ link }) => link && link.kind !== 'clone')

/** The start of the key of every query for one step, or for all of them. */
export const resolveStepKey = (network: Network, name?: StepName): QueryKey => [
  network.key,
  'resolve',
  ...(name ? [name] : []),
]

/** One step of `resolveContract`. */
export function resolveStepQuery<Answer>(
  client: QueryClient,
  network: Network,
  { name, input, run }: Step<Answer>,
): QueryObserverOptions<Answer> {
  const queryKey = [...resolveStepKey(network, name), input]
  const meta: RefreshMeta = {
    get callsPerBlock() {
      return name === 'followProxies' && mayBeUpgraded(client.getQueryData(queryKey)) ? CALLS_TO_FOLLOW : 0
    },
  }
  return {
    queryKey,
    queryFn: ({ signal }) => run(signal, client.getQueryData<Answer>(queryKey)),
    staleTime: STALE_MS[name] ?? 0,
    meta,
  }
}

/** An address's code, read again at each block. */
export const liveCodeQuery = (network: Network, address: Address) =>
  queryOptions({
    queryKey: stateKey(network, 'latest', 'code', address),
    queryFn: ({ signal }) => fetchCode(network.rpc, address, 'latest', { signal }),
    gcTime: 0,
  })

/** The code of a contract that a trace reaches. */
export const tracedCodeQuery = (network: Network, address: Address) =>
  queryOptions({
    queryKey: [network.key, 'traced code', address],
    queryFn: () => fetchCode(network.rpc, address, 'latest'),
    staleTime: 60_000,
  })
