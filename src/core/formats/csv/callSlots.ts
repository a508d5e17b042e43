import { argumentLabel, valueParams } from '../../abi/arguments/callParams'
import type { Draft } from '../../abi/arguments/draft'
import type { ParsedArgument } from '../../abi/arguments/parseArgument'
import type { AbiValue, Param } from '../../abi/model'
import type { Slot } from './slot'

/** A function's arguments. What is typed into its form serves where a column is missing; a blank field never does. */
export function argumentSlots(
  params: readonly Param[],
  drafts: readonly Draft[],
  results: readonly ParsedArgument[],
): Slot[] {
  return params.map((param, index) => {
    const result = results[index]
    return {
      param,
      label: argumentLabel(param, index),
      names: [param.name, `argument ${index + 1}`],
      fallback: drafts[index] && result?.ok ? result.value : undefined,
    }
  })
}

/** The payable value. It comes last, so that an argument called `value` has that header first. */
export function valueSlot(fallback: AbiValue | undefined): Slot {
  const [param] = valueParams
  return { param, label: param.name, names: [param.name, 'msg.value', 'value'], fallback, neverGuessed: true }
}
