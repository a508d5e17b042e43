import { type QueryClient, queryOptions, useQuery, useQueryClient } from '@tanstack/react-query'
import { keccak256 } from 'viem'
import { type CodeAt, findSource, type SourceSearch } from '@/core/debugger/findSource'
import { loadTraceSources, type TraceSources } from '@/core/debugger/traceSources'
import type { Trace } from '@/core/evm/trace'
import { newId } from '@/core/lib/newId'
import { etherscanKeySetting } from '@/store/inspections'
import { localSources } from '@/store/localSources'
import { projectHasSource } from '@/store/project'
import { buildsAdded } from '@/store/savedBuilds'
import { isPublic } from './isPublic'
import { useLookupsAllowed } from './useLookupsAllowed'
import { useNetwork } from './useNetwork'
import { useObservable } from './useObservable'

/** A project's files change while the page is open, and a miss may be verified later. */
const LOCAL_STALE_MS = 10_000
const LOOKUP_STALE_MS = 5 * 60_000

function staleTimeOf(search: SourceSearch | undefined, lookups: boolean): number {
  if (!search || search.failures.length > 0) return 0
  const origin = search.source?.origin
  if (origin === 'project' || (!origin && !lookups)) return LOCAL_STALE_MS
  return origin ? Number.POSITIVE_INFINITY : LOOKUP_STALE_MS
}

/** `key` changes with the places that may be searched. */
function useSourceQueries() {
  const network = useNetwork()
  const lookups = useLookupsAllowed() && isPublic(network)
  const etherscanKey = useObservable(etherscanKeySetting)
  const key = [
    network.key,
    'source',
    lookups,
    etherscanKey,
    useObservable(buildsAdded),
    useObservable(projectHasSource),
  ]
  const queryFor = (wanted: CodeAt) =>
    queryOptions({
      queryKey: [...key, wanted.address, wanted.isCreation, keccak256(wanted.code)],
      queryFn: () => findSource(network, wanted, { local: localSources(network), lookups, etherscanKey }),
      staleTime: ({ state }) => staleTimeOf(state.data, lookups),
      structuralSharing: false,
    })
  const find = (client: QueryClient, wanted: CodeAt): Promise<SourceSearch> => client.fetchQuery(queryFor(wanted))
  return { network, key, find }
}

export interface Loaded<Data> {
  /** Absent while it loads. */
  data?: Data
  isFetching: boolean
  retry(): void
}

/** A search for each of these codes, in their order. */
export function useSources(codes: readonly CodeAt[]): Loaded<SourceSearch[]> {
  const client = useQueryClient()
  const { key, find } = useSourceQueries()
  const { data, isFetching, refetch } = useQuery({
    queryKey: [...key, codes.map(({ address, code }) => [address, code.length])],
    queryFn: () => Promise.all(codes.map((code) => find(client, code))),
    structuralSharing: false,
    gcTime: 0,
  })
  return { data, isFetching, retry: () => void refetch() }
}

const ids = new WeakMap<Trace, string>()

export function useTraceSources(trace: Trace, scope: 'failure' | 'all'): Loaded<TraceSources> {
  const client = useQueryClient()
  const { network, key, find } = useSourceQueries()
  const id = ids.get(trace) ?? newId()
  ids.set(trace, id)
  const { data, isFetching } = useQuery({
    queryKey: [...key, id, scope],
    queryFn: ({ signal }) => loadTraceSources(network, trace, { scope, find: (code) => find(client, code), signal }),
    staleTime: Number.POSITIVE_INFINITY,
    structuralSharing: false,
    // Long enough to outlive the move into the full window, which mounts the trace anew.
    gcTime: 5_000,
  })
  // The stack trace and the panel report a failure once between them, so a retry is for both.
  return { data, isFetching, retry: () => void client.refetchQueries({ queryKey: [...key, id] }) }
}
