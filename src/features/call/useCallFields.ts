import { useMemo } from 'react'
import type { AbiValue, Param } from '@/core/abi/model'
import { UINT256 } from '@/core/abi/types'
import type { Unit } from '@/core/abi/units'
import { type ParsedArguments, useArguments } from '@/features/arguments/useArguments'
import type { FormDraft } from '@/store/drafts'

/** The payable value has a field of its own, apart from the arguments. */
export const valueParams: readonly [Param] = [{ name: 'Value to send', type: UINT256 }]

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
