import { useQuery, useQueryClient } from '@tanstack/react-query'
import type { CodeAt, SourceSearch } from '@/core/debugger/findSource'
import type { TraceSources } from '@/core/debugger/traceSources'
import type { Trace } from '@/core/evm/trace'
import { etherscanKeySetting } from '@/store/inspections'
import { projectHasSource } from '@/store/project'
import { buildsAdded } from '@/store/savedBuilds'
import { isPublic } from './isPublic'
import { type SourcePlaces, sourcesQuery, traceSourcesKey, traceSourcesQuery } from './queries/source'
import { useLookupsAllowed } from './useLookupsAllowed'
import { useNetwork } from './useNetwork'
import { useObservable } from './useObservable'

function useSourcePlaces(): SourcePlaces {
  const network = useNetwork()
  return {
    network,
    lookups: useLookupsAllowed() && isPublic(network),
    etherscanKey: useObservable(etherscanKeySetting),
    builds: [useObservable(buildsAdded), useObservable(projectHasSource)],
  }
}

export interface Loaded<Data> {
  /** Absent while it loads. */
  data?: Data
  isFetching: boolean
  retry(): void
}

/** A search for each of these codes, in their order. */
export function useSources(codes: readonly CodeAt[]): Loaded<SourceSearch[]> {
  const { data, isFetching, refetch } = useQuery(sourcesQuery(useSourcePlaces(), codes))
  return { data, isFetching, retry: () => void refetch() }
}

export function useTraceSources(trace: Trace, scope: 'failure' | 'all'): Loaded<TraceSources> {
  const client = useQueryClient()
  const places = useSourcePlaces()
  const { data, isFetching } = useQuery(traceSourcesQuery(places, trace, scope))
  // The stack trace and the panel report a failure once between them, so a retry is for both.
  return { data, isFetching, retry: () => void client.refetchQueries({ queryKey: traceSourcesKey(places, trace) }) }
}
