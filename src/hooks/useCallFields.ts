import { useMemo } from 'react'
import { valueParams } from '@/core/abi/arguments/callParams'
import type { FormDraft } from '@/core/abi/arguments/draft'
import type { AbiValue, Param } from '@/core/abi/model'
import type { Unit } from '@/core/abi/units'
import { type ParsedArguments, useArguments } from './useArguments'

export interface CallFields {
  args: ParsedArguments
  value: ParsedArguments
  /** Present once every field is right. */
  exact?: { values: readonly AbiValue[]; value: bigint }
}

export function useCallFields(
  inputs: readonly Param[],
  draft: FormDraft,
  isPayable: boolean,
  token?: Unit,
): CallFields {
  const args = useArguments(inputs, draft.args, token)
  const value = useArguments(
    valueParams,
    useMemo(() => [isPayable ? draft.value : '0'], [isPayable, draft.value]),
  )
  const { values } = args
  const amount = value.values?.[0]
  const exact = useMemo(
    () => (values && typeof amount === 'bigint' ? { values, value: amount } : undefined),
    [values, amount],
  )
  return { args, value, exact }
}
