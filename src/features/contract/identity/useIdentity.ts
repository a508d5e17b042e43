import { skipToken, type UseQueryResult, useQuery, useQueryClient } from '@tanstack/react-query'
import { useEffect, useMemo } from 'react'
import { type Address, keccak256 } from 'viem'
import { fetchCode } from '@/core/chain/account'
import { isWorthWatching } from '@/core/chain/inspect/confirmLayers'
import { followProxies } from '@/core/chain/inspect/followProxies'
import { type Inspection, inspectAddress } from '@/core/chain/inspect/inspectAddress'
import type { Layer } from '@/core/chain/inspect/layer'
import { findStandards, type Standard } from '@/core/chain/inspect/standards'
import { watchLayers } from '@/core/contract/knownLayer'
import { STEP_FAILURES, type StepFailure } from '@/core/contract/resolveSteps'
import { stateKey } from '@/hooks/liveQueries'
import { type RefreshMeta, refreshConstants } from '@/hooks/refreshCost'
import { useTip } from '@/hooks/useHead'
import { useNetwork } from '@/hooks/useNetwork'
import { useOnChange } from '@/hooks/useOnChange'
import { tokenQuery } from '@/hooks/useToken'

export interface FailedStep extends StepFailure {
  retry(): void
}

export interface Identity {
  inspection?: Inspection
  /** Empty for an address without code. It grows as proxies are followed. */
  layers: readonly Layer[]
  standards: readonly Standard[]
  isLoading: boolean
  /** Whether `layers` is known to be everything that an unknown call reaches. */
  isComplete: boolean
  failures: FailedStep[]
}

/** A refresh that fails leaves the last answer on screen; the network's status tells of the outage. */
export function failureOf(title: string, { data, error, refetch }: UseQueryResult): FailedStep[] {
  return error && data === undefined ? [{ title, cause: error.message, retry: () => void refetch() }] : []
}

/** The slots and getters that `followProxies` reads. */
const CALLS_TO_FOLLOW = 9

const mayBeUpgraded = (layers: readonly Layer[] = []): boolean =>
  layers.some(({ link }) => link && link.kind !== 'clone')

/** What is at an address, kept current while it is on screen. */
export function useIdentity(address: Address): Identity {
  const network = useNetwork()
  const { rpc, key } = network
  const client = useQueryClient()

  const inspected = useQuery({
    queryKey: [key, 'inspection', address],
    queryFn: ({ signal }) => inspectAddress(rpc, address, signal),
  })
  const inspection = inspected.data
  const code = inspection?.code
  const alone = useMemo(() => (code && code !== '0x' ? [{ address, code }] : []), [address, code])
  const [first] = alone

  const layersKey = [key, 'layers', address, useMemo(() => code && keccak256(code), [code])]
  const followed = useQuery({
    queryKey: layersKey,
    meta: { callsPerBlock: mayBeUpgraded(client.getQueryData(layersKey)) ? CALLS_TO_FOLLOW : 0 } satisfies RefreshMeta,
    queryFn: first
      ? ({ signal, queryKey }) => followProxies(rpc, first, client.getQueryData<Layer[]>(queryKey), signal)
      : skipToken,
  })
  const named = followed.data
  const needsWatching = useMemo(() => named !== undefined && isWorthWatching(named), [named])
  const watched = useQuery({
    queryKey: [key, 'watched', named?.map((layer) => [layer.address, layer.code.length, layer.link])],
    queryFn:
      named && needsWatching && !network.unavailable.preview
        ? ({ signal }) => watchLayers(network, named, signal)
        : skipToken,
  })
  const layers: readonly Layer[] = watched.data ?? named ?? alone

  // A contract may yet be deployed here, and an account may change its delegate.
  const { data: codeNow } = useQuery({
    queryKey: stateKey(network, 'latest', 'code', address),
    queryFn:
      inspection && inspection.kind !== 'contract'
        ? ({ signal }) => fetchCode(rpc, address, 'latest', { signal })
        : skipToken,
    gcTime: 0,
  })
  const askAgain = inspected.refetch
  useEffect(() => {
    if (codeNow !== undefined && codeNow.toLowerCase() !== code) void askAgain()
  }, [codeNow, code, askAgain])

  useOnChange(useTip(), () => {
    const kinds = layers.flatMap(({ link }) => link?.kind ?? [])
    const patiently = { cancelRefetch: false }
    if (inspected.isError) void inspected.refetch(patiently)
    if (followed.isError || mayBeUpgraded(layers)) void followed.refetch(patiently)
    if (kinds.includes('custom')) void watched.refetch(patiently)
  })

  const isLoading = inspected.isLoading || followed.isLoading || watched.isLoading
  // New code behind the address answers differently.
  useOnChange(isLoading || !inspection ? undefined : layers.map((layer) => layer.address).join(), () => {
    void inspected.refetch()
    refreshConstants(client, network)
    void client.invalidateQueries({ queryKey: tokenQuery(network, address).queryKey })
  })

  const standards = useMemo(
    () =>
      inspection
        ? findStandards(
            inspection,
            layers.map((layer) => layer.code),
          )
        : [],
    [inspection, layers],
  )
  return {
    inspection,
    layers,
    standards,
    isLoading,
    isComplete: named !== undefined && (!needsWatching || watched.data !== undefined),
    failures: [
      ...failureOf(STEP_FAILURES.inspect, inspected),
      ...failureOf(STEP_FAILURES.followProxies, followed),
      ...failureOf(STEP_FAILURES.watchLayers, watched),
    ],
  }
}
