import { skipToken, useQuery } from '@tanstack/react-query'
import { useMemo } from 'react'
import { isSelectorName } from '@/core/abi/entries'
import { loadCommonSignatures } from '@/core/abi/known/commonSignatures'
import type { FunctionEntry } from '@/core/abi/model'
import type { RecoveredFunction } from '@/core/chain/inspect/dispatcher'
import { guessFunction, type NameSource } from '@/core/chain/inspect/guessFunction'
import { askSignatures } from '@/core/chain/lookups/signatureService'
import { useObservable } from '@/hooks/useObservable'
import { lookupConsentSetting } from '@/store/inspections'
import { type FailedStep, failureOf } from './useIdentity'

export interface Guesses {
  functions: readonly FunctionEntry[]
  isLoading: boolean
  /** Whether the signature service might name some of them. */
  lacksNames: boolean
  failures: FailedStep[]
}

const byName = (a: FunctionEntry, b: FunctionEntry): number =>
  Number(isSelectorName(a.name)) - Number(isSelectorName(b.name)) || a.signature.localeCompare(b.signature, 'en')

/** Forms for functions that no ABI describes. `linked` is the signature in the link, which names one if nothing else does. */
export function useGuesses(
  recovered: readonly RecoveredFunction[],
  linked: string | undefined,
  mayAsk: boolean,
): Guesses {
  const isAllowed = useObservable(lookupConsentSetting) === true
  const bundled = useQuery({
    queryKey: ['bundled-signatures'],
    queryFn: recovered.length > 0 ? loadCommonSignatures : skipToken,
    staleTime: Number.POSITIVE_INFINITY,
  })
  const unnamed = recovered.map(({ selector }) => selector).filter((selector) => bundled.data?.[selector] === undefined)
  const lacksNames = !bundled.isPending && unnamed.length > 0
  const served = useQuery({
    queryKey: ['signatures', unnamed],
    queryFn: isAllowed && mayAsk && lacksNames ? ({ signal }) => askSignatures(unnamed, signal) : skipToken,
    staleTime: Number.POSITIVE_INFINITY,
  })

  const functions = useMemo(() => {
    if (bundled.isPending) return []
    const sources: NameSource[] = [
      { label: 'Callboard’s list of common functions', signaturesFor: (id) => [bundled.data?.[id] ?? ''] },
      {
        label: 'Sourcify’s signature service, where anyone can add one',
        signaturesFor: (id) => served.data?.[id] ?? [],
      },
      { label: 'the link that you followed', signaturesFor: () => [linked ?? ''] },
    ]
    return recovered.map((each) => guessFunction(each, sources)).sort(byName)
  }, [recovered, bundled.isPending, bundled.data, served.data, linked])

  return {
    functions,
    isLoading: bundled.isLoading || served.isLoading,
    lacksNames,
    failures: [
      ...failureOf('The list of common functions could not be loaded.', bundled),
      ...failureOf('Some functions could not be named.', served),
    ],
  }
}
