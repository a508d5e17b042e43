import { type Query, replaceEqualDeep, useQuery, useQueryClient } from '@tanstack/react-query'
import { useEffect, useMemo, useReducer, useState } from 'react'
import type { Address } from 'viem'
import type { AbiPart } from '@/core/contract/abiParts'
import { type AbiScope, type Findings, noFindings } from '@/core/contract/findings'
import { resolveContract } from '@/core/contract/resolveContract'
import { type RunStep, STEP_FAILURES, type StepName } from '@/core/contract/resolveSteps'
import { errorMessage } from '@/core/lib/errorMessage'
import { valueAt } from '@/core/lib/json'
import { isPublic } from '@/hooks/isPublic'
import { observeQueries } from '@/hooks/observeQueries'
import { liveCodeQuery, mayBeUpgraded, resolveStepKey, resolveStepQuery } from '@/hooks/queries/contract'
import { refreshConstants } from '@/hooks/queries/refreshCost'
import { useTip } from '@/hooks/useHead'
import { useLookupsAllowed } from '@/hooks/useLookupsAllowed'
import { useNetwork } from '@/hooks/useNetwork'
import { useObservable } from '@/hooks/useObservable'
import { useOnChange } from '@/hooks/useOnChange'
import { tokenQuery } from '@/hooks/useToken'
import { knownContracts } from '@/store/contracts'
import { etherscanKeySetting, fetchedAbiCache } from '@/store/inspections'

interface Progress {
  findings: Findings
  /** Whether any proxy, ABI or name is still to come. */
  isLoading: boolean
}

/** A search for an ABI does not throw: its answer lists the sources that failed. */
function hasFailed({ state: { data, error } }: Query): boolean {
  const failures = valueAt(data, 'failures')
  return data === undefined ? error !== null : Array.isArray(failures) && failures.length > 0
}

/** Runs the steps again that a new block may have outdated. */
function useRefreshOnBlock(address: Address, { inspection, layers, areLayersSettled }: Findings): void {
  const network = useNetwork()
  const client = useQueryClient()
  function refresh(name: StepName, onlyIfFailed = false): void {
    const predicate = (query: Query): boolean => !onlyIfFailed || query.state.status === 'error'
    // Cancelling a read under way would starve a slow RPC.
    void client.refetchQueries(
      { queryKey: resolveStepKey(network, name), type: 'active', predicate },
      { cancelRefetch: false },
    )
  }

  useOnChange(useTip(), () => {
    refresh('inspect', true)
    refresh('followProxies', !mayBeUpgraded(layers))
    if (layers.some(({ link }) => link?.kind === 'custom')) refresh('watchLayers')
  })

  // A contract may yet be deployed here, and an account may change its delegate.
  const enabled = inspection !== undefined && inspection.kind !== 'contract'
  const codeNow = useQuery({ ...liveCodeQuery(network, address), enabled }).data?.toLowerCase()
  const hasNewCode = enabled && codeNow !== undefined && codeNow !== inspection.code
  useOnChange(hasNewCode ? codeNow : '', () => hasNewCode && refresh('inspect'))

  // New code behind the address answers differently.
  useOnChange(areLayersSettled ? layers.map((layer) => layer.address).join() : undefined, () => {
    refresh('inspect')
    refreshConstants(client, network)
    void client.invalidateQueries({ queryKey: tokenQuery(network, address).queryKey })
  })
}

/**
 * What `resolveContract` has found so far, kept current while the address is on screen. Each step is a cached query,
 * so the function simply runs again when an input or an answer changes, and asks only what is new.
 */
export function useFindings(address: Address, own: AbiPart | undefined, scope: AbiScope): Progress & { retry(): void } {
  const network = useNetwork()
  const client = useQueryClient()
  const saved = useObservable(knownContracts)
  const lookups = useLookupsAllowed()
  const etherscanKey = useObservable(etherscanKeySetting)
  const [progress, setProgress] = useState({ findings: noFindings, isLoading: true, scope })
  const [changes, noteChange] = useReducer((count: number) => count + 1, 0)
  // biome-ignore lint/correctness/useExhaustiveDependencies: a network with another RPC needs new answers.
  const queries = useMemo(() => observeQueries(client, noteChange), [client, network])
  useEffect(() => queries.releaseAll, [queries])
  const isInspectionDrawn = progress.findings.inspection !== undefined

  // biome-ignore lint/correctness/useExhaustiveDependencies: a changed answer is a reason to run again.
  useEffect(() => {
    const controller = new AbortController()
    const { signal } = controller
    let latest: Progress = { findings: noFindings, isLoading: true }
    let isScheduled = false
    // Cached answers all arrive before the timer fires, so a second run never shows less than the cache holds.
    function show(more: Partial<Progress>): void {
      latest = { ...latest, ...more }
      if (isScheduled) return
      isScheduled = true
      setTimeout(() => {
        isScheduled = false
        if (signal.aborted) return
        const { findings, isLoading } = latest
        if (!isLoading) queries.releaseUnread()
        // The service's names stay while an earlier step runs again, or their forms would be drawn anew.
        setProgress((old) =>
          replaceEqualDeep(old, {
            scope,
            isLoading,
            findings: { ...findings, served: findings.served ?? old.findings.served },
          }),
        )
      })
    }
    const runStep: RunStep = (step) => {
      const query = resolveStepQuery(client, network, step)
      // The proxy's slots wait for the run after the first drawing, to share a batch with the values that it reads.
      const waits = step.name === 'followProxies' && !isInspectionDrawn && !client.getQueryData(query.queryKey)
      return waits ? new Promise(() => {}) : queries.read(query)
    }
    queries.restart()
    show({})
    resolveContract(
      network,
      network.addressFormat.format(address),
      { saved: [...saved.values()], lookups, etherscanKey, cache: fetchedAbiCache(network.chainId), signal },
      { own, scope, runStep, isPublic: isPublic(network), onProgress: (findings) => show({ findings }) },
    ).then(
      () => show({ isLoading: false }),
      (error: unknown) => {
        const failures = [{ title: STEP_FAILURES.inspect, cause: errorMessage(error) }]
        show({ findings: { ...latest.findings, failures }, isLoading: false })
      },
    )
    return () => controller.abort()
  }, [client, network, queries, address, own, scope, saved, lookups, etherscanKey, isInspectionDrawn, changes])

  useRefreshOnBlock(address, progress.findings)
  function retry(): void {
    // A reset query no longer matches `hasFailed`, so each is picked by its key.
    const failed = client.getQueryCache().findAll({ queryKey: resolveStepKey(network), predicate: hasFailed })
    for (const { queryKey } of failed) void client.resetQueries({ queryKey, exact: true })
  }
  return { findings: progress.findings, isLoading: progress.isLoading || progress.scope !== scope, retry }
}
