import { type QueryKey, queryOptions } from '@tanstack/react-query'
import { keccak256 } from 'viem'
import type { Network } from '@/core/chain/network'
import { type CodeAt, findSource, type SourceSearch } from '@/core/debugger/findSource'
import { loadTraceSources } from '@/core/debugger/traceSources'
import type { Trace } from '@/core/evm/trace'
import { newId } from '@/core/lib/newId'
import { localSources } from '@/store/localSources'

/** The places where source may be searched for. */
export interface SourcePlaces {
  network: Network
  lookups: boolean
  etherscanKey: string | undefined
  /** These values change when the user's own builds do. */
  builds: readonly unknown[]
}

/** A project's files change while the page is open, and a miss may be verified later. */
const LOCAL_STALE_MS = 10_000
const LOOKUP_STALE_MS = 5 * 60_000

function staleTimeOf(search: SourceSearch | undefined, lookups: boolean): number {
  if (!search || search.failures.length > 0) return 0
  const origin = search.source?.origin
  if (origin === 'project' || (!origin && !lookups)) return LOCAL_STALE_MS
  return origin ? Number.POSITIVE_INFINITY : LOOKUP_STALE_MS
}

const placesKey = ({ network, lookups, etherscanKey, builds }: SourcePlaces): QueryKey => [
  network.key,
  'source',
  lookups,
  etherscanKey,
  ...builds,
]

function sourceQuery(places: SourcePlaces, wanted: CodeAt) {
  const { network, lookups, etherscanKey } = places
  return queryOptions({
    queryKey: [...placesKey(places), wanted.address, wanted.isCreation, keccak256(wanted.code)],
    queryFn: () => findSource(network, wanted, { local: localSources(network), lookups, etherscanKey }),
    staleTime: ({ state }) => staleTimeOf(state.data, lookups),
    structuralSharing: false,
  })
}

/** A search for each of these codes, in their order. */
export const sourcesQuery = (places: SourcePlaces, codes: readonly CodeAt[]) =>
  queryOptions({
    queryKey: [...placesKey(places), codes.map(({ address, code }) => [address, code.length])],
    queryFn: ({ client }) => Promise.all(codes.map((code) => client.fetchQuery(sourceQuery(places, code)))),
    structuralSharing: false,
    gcTime: 0,
  })

const traceIds = new WeakMap<Trace, string>()

/** The start of the key of a trace's sources, whatever the scope. */
export function traceSourcesKey(places: SourcePlaces, trace: Trace): QueryKey {
  const id = traceIds.get(trace) ?? newId()
  traceIds.set(trace, id)
  return [...placesKey(places), id]
}

export const traceSourcesQuery = (places: SourcePlaces, trace: Trace, scope: 'failure' | 'all') =>
  queryOptions({
    queryKey: [...traceSourcesKey(places, trace), scope],
    queryFn: ({ signal, client }) => {
      const find = (code: CodeAt): Promise<SourceSearch> => client.fetchQuery(sourceQuery(places, code))
      return loadTraceSources(places.network, trace, { scope, find, signal })
    },
    staleTime: Number.POSITIVE_INFINITY,
    structuralSharing: false,
    // The sources must outlive the move into the full window, which mounts the trace anew.
    gcTime: 5_000,
  })
