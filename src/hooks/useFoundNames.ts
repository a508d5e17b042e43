import { useQueryClient } from '@tanstack/react-query'
import { startTransition, useCallback, useContext, useEffect, useEffectEvent, useState } from 'react'
import type { KnownAbis } from '@/core/abi/knownAbis'
import { findNames, newLookupMemory } from '@/core/contract/names/findNames'
import { type Names, noNames } from '@/core/contract/names/names'
import type { NameTargets } from '@/core/contract/names/nameTargets'
import { knownContracts } from '@/store/contracts'
import { etherscanKeySetting, fetchedAbiCache } from '@/store/inspections'
import { isPublic } from './isPublic'
import { OpenContractContext } from './openContract'
import { tracedCodeQuery } from './queries/contract'
import { useLookupsAllowed } from './useLookupsAllowed'
import { useNetwork } from './useNetwork'
import { useObservable } from './useObservable'
import { tokenQuery } from './useToken'

/** Answers arrive one by one, and each would draw every row again. */
const GATHER_MS = 80
const memory = newLookupMemory()

export interface FoundNames {
  names: Names
  isSearching: boolean
  retry(): void
}

/** Gives no names at first, and searches once the targets have been drawn. `targets` must keep its identity. */
export function useFoundNames(targets: NameTargets, known: KnownAbis, mined?: boolean): FoundNames {
  const network = useNetwork()
  const client = useQueryClient()
  const open = useContext(OpenContractContext)
  const lookups = useLookupsAllowed()
  const etherscanKey = useObservable(etherscanKeySetting)
  const [attempt, setAttempt] = useState(0)
  const [found, setFound] = useState({ key: network.key, names: noNames, isSearching: true })
  const names = found.key === network.key ? found.names : noNames

  const search = useEffectEvent((signal: AbortSignal) => {
    const { key, chainId } = network
    const saved = [...knownContracts.get().values()]
    const here = saved.filter((contract) => contract.chainId === chainId)
    const described = here.flatMap(({ address, abi, abiSource }) => (abi && abiSource !== 'preset' ? address : []))
    let timer: ReturnType<typeof setTimeout> | undefined
    let latest = names
    function show(isSearching: boolean): void {
      clearTimeout(timer)
      timer = undefined
      if (!signal.aborted) startTransition(() => setFound({ key, names: latest, isSearching }))
    }
    findNames(network, targets, {
      ...{ known, saved, lookups, etherscanKey, memory, mined, signal },
      described: open ? [open.address, ...described] : described,
      earlier: names,
      isPublic: isPublic(network),
      cache: fetchedAbiCache(chainId),
      codeOf: (address) => client.fetchQuery(tracedCodeQuery(network, address)),
      tokenOf: (address) => client.fetchQuery(tokenQuery(network, address)),
      onProgress(more) {
        latest = more
        timer ??= setTimeout(show, GATHER_MS, true)
      },
    }).then(
      (all) => {
        latest = all
        show(false)
      },
      () => show(false),
    )
  })

  // biome-ignore lint/correctness/useExhaustiveDependencies: these are the reasons to search again.
  useEffect(() => {
    const controller = new AbortController()
    search(controller.signal)
    return () => controller.abort()
  }, [network.key, targets, lookups, etherscanKey, attempt])

  const retry = useCallback(() => {
    setFound((old) => ({ ...old, isSearching: true }))
    setAttempt((count) => count + 1)
  }, [])
  return { names, isSearching: found.isSearching, retry }
}
