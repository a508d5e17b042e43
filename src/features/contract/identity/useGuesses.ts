import { skipToken, useQuery } from '@tanstack/react-query'
import { useMemo } from 'react'
import { loadCommonSignatures } from '@/core/abi/known/commonSignatures'
import type { FunctionEntry } from '@/core/abi/model'
import type { RecoveredFunction } from '@/core/chain/inspect/dispatcher'
import { askSignatures } from '@/core/chain/lookups/signatureService'
import { guessFunctions, unnamedSelectors } from '@/core/contract/guessFunctions'
import { STEP_FAILURES } from '@/core/contract/resolveSteps'
import { useLookupsAllowed } from '@/hooks/useLookupsAllowed'
import { type FailedStep, failureOf } from './useIdentity'

export interface Guesses {
  functions: readonly FunctionEntry[]
  isLoading: boolean
  /** Whether the signature service might name some of them. */
  lacksNames: boolean
  failures: FailedStep[]
}

/** Forms for functions that no ABI describes. `linked` is the signature in the link, which names one if nothing else does. */
export function useGuesses(
  recovered: readonly RecoveredFunction[],
  linked: string | undefined,
  mayAsk: boolean,
): Guesses {
  const isAllowed = useLookupsAllowed()
  const bundled = useQuery({
    queryKey: ['bundled-signatures'],
    queryFn: recovered.length > 0 ? loadCommonSignatures : skipToken,
    staleTime: Number.POSITIVE_INFINITY,
  })
  const unnamed = unnamedSelectors(recovered, bundled.data)
  const lacksNames = !bundled.isPending && unnamed.length > 0
  const served = useQuery({
    queryKey: ['signatures', unnamed],
    queryFn: isAllowed && mayAsk && lacksNames ? ({ signal }) => askSignatures(unnamed, signal) : skipToken,
    staleTime: Number.POSITIVE_INFINITY,
  })

  const functions = useMemo(
    () => (bundled.isPending ? [] : guessFunctions(recovered, { bundled: bundled.data, served: served.data, linked })),
    [recovered, bundled.isPending, bundled.data, served.data, linked],
  )

  return {
    functions,
    isLoading: bundled.isLoading || served.isLoading,
    lacksNames,
    failures: [...failureOf(STEP_FAILURES.loadSignatures, bundled), ...failureOf(STEP_FAILURES.askSignatures, served)],
  }
}
