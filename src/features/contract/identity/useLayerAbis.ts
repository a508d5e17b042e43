import { type UseQueryResult, useQueries } from '@tanstack/react-query'
import { useMemo } from 'react'
import { keccak256 } from 'viem'
import { recoverFunctions } from '#recoverFunctions'
import type { Layer } from '@/core/chain/inspect/layer'
import { findAbi, relativesOf } from '@/core/contract/findAbi'
import { hasFunctions, type KnownLayer } from '@/core/contract/knownLayer'
import { STEP_FAILURES } from '@/core/contract/resolveSteps'
import { isPublic } from '@/hooks/isPublic'
import { useLookupsAllowed } from '@/hooks/useLookupsAllowed'
import { useNetwork } from '@/hooks/useNetwork'
import { useObservable } from '@/hooks/useObservable'
import { knownContracts } from '@/store/contracts'
import { etherscanKeySetting, fetchedAbiCache } from '@/store/inspections'
import { type FailedStep, failureOf } from './useIdentity'

export interface LayerAbis {
  layers: readonly KnownLayer[]
  isReading: boolean
  isSearching: boolean
  /** Whether some code has no ABI, and a lookup might find one. */
  lacksAbi: boolean
  failures: FailedStep[]
}

/** Stays the same array for as long as the answers do. */
const answers = <Data>(results: UseQueryResult<Data>[]): (Data | undefined)[] => results.map(({ data }) => data)

/** Reads each layer's dispatcher and, if `isSought`, looks for its ABI. */
export function useLayerAbis(layers: readonly Layer[], isSought: boolean): LayerAbis {
  const network = useNetwork()
  const saved = useObservable(knownContracts)
  const isVerifiable = isPublic(network)
  const settings = {
    lookups: useLookupsAllowed() && isVerifiable,
    etherscanKey: useObservable(etherscanKeySetting),
  }
  const cache = fetchedAbiCache(network.chainId)
  const subjects = useMemo(
    () => layers.filter(hasFunctions).map((layer) => ({ layer, codeHash: keccak256(layer.code) })),
    [layers],
  )
  const relatives = useMemo(
    () => subjects.map(({ layer }) => (isSought ? relativesOf(layer, network.chainId, saved.values()) : [])),
    [subjects, isSought, network.chainId, saved],
  )

  const readQueries = subjects.map(({ layer, codeHash }) => ({
    queryKey: ['dispatcher', codeHash],
    queryFn: () => recoverFunctions(layer.code),
    staleTime: Number.POSITIVE_INFINITY,
  }))
  const searchQueries = subjects.map(({ layer, codeHash }, index) => ({
    queryKey: [
      network.key,
      'abi',
      layer.address,
      codeHash,
      settings,
      relatives[index]?.map(({ abi, name }) => [abi, name]),
    ],
    queryFn: ({ signal }: { signal: AbortSignal }) =>
      findAbi(network, layer, relatives[index] ?? [], { ...settings, cache }, signal),
    enabled: isSought,
    staleTime: 60_000,
  }))
  const readings = useQueries({ queries: readQueries })
  const searches = useQueries({ queries: searchQueries })
  const recovered = useQueries({ queries: readQueries, combine: answers })
  const searched = useQueries({ queries: searchQueries, combine: answers })

  const known = useMemo(
    () =>
      layers.map((layer): KnownLayer => {
        const index = subjects.findIndex((subject) => subject.layer === layer)
        if (index === -1) return { ...layer, recovered: [] }
        return { ...layer, recovered: recovered[index], found: isSought ? searched[index]?.found : undefined }
      }),
    [layers, subjects, recovered, searched, isSought],
  )

  const failed = isSought ? searches.filter(({ data }) => data?.failures.length) : []
  const searchFailure: FailedStep = {
    title: STEP_FAILURES.findAbi,
    cause: [...new Set(failed.flatMap(({ data }) => data?.failures))].join(' '),
    retry() {
      for (const { refetch } of failed) void refetch()
    },
  }
  return {
    layers: known,
    isReading: readings.some(({ isLoading }) => isLoading),
    isSearching: searches.some(({ isFetching }) => isFetching),
    lacksAbi: isVerifiable && searches.some(({ data }) => data && !data.found),
    failures: [
      ...(failed.length > 0 ? [searchFailure] : []),
      ...readings.flatMap((reading) => failureOf(STEP_FAILURES.recoverFunctions, reading)).slice(0, 1),
    ],
  }
}
