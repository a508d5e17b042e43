import { argumentLabel, valueParams } from '../../abi/arguments/callParams'
import type { ParseContext } from '../../abi/arguments/context'
import type { Draft, FormDraft } from '../../abi/arguments/draft'
import { parseArgument } from '../../abi/arguments/parseArgument'
import { amountWords, fittingWords } from '../../abi/arguments/unitWords'
import type { AbiValue, FunctionEntry, Param } from '../../abi/model'
import { isReadOnly, takesValue } from '../../abi/mutability'
import { UINT256 } from '../../abi/types'
import { amountUnit } from '../../abi/units'
import type { Slot } from './slot'

function coinSlot(param: Param, names: readonly string[], context: ParseContext): Slot {
  const unitWords = amountWords({ ...context, token: undefined })
  return { param, label: param.name, names, fallback: 0n, unit: context.currency, isCoin: true, unitWords }
}

/** A function's arguments, then its payable value: last, so that an argument called `value` has that header first. */
export function functionSlots(fn: FunctionEntry, draft: FormDraft, context: ParseContext): Slot[] {
  function typed(param: Param, text: Draft | undefined): AbiValue | undefined {
    const result = text ? parseArgument(param, text, context) : undefined
    return result?.ok ? result.value : undefined
  }
  const slots = fn.inputs.map((param, index): Slot => {
    const { type } = param
    const words = type.kind === 'integer' && type.bits >= 64 ? fittingWords(param, fn.name, context) : []
    return {
      param,
      label: argumentLabel(param, index),
      names: [param.name, `argument ${index + 1}`],
      // A read cannot pay anyone, so there the form's value serves unasked.
      [isReadOnly(fn) ? 'fallback' : 'formValue']: typed(param, draft.args[index]),
      unit: amountUnit(context.token, fn.name, param),
      unitWords: words.length > 0 ? words : undefined,
    }
  })
  if (!takesValue(fn)) return slots
  const [param] = valueParams
  const value = parseArgument(param, draft.value, { ...context, token: undefined })
  const formValue = (value.ok && value.value) || undefined
  return [...slots, { ...coinSlot(param, [param.name, 'msg.value', 'value'], context), formValue, neverGuessed: true }]
}

/** The columns of calls to any address, and of plain payments. */
export function rawCallSlots(context: ParseContext): Slot[] {
  return [
    { label: 'to', names: ['to'], param: { name: 'to', type: { kind: 'address' } } },
    coinSlot({ name: 'value', type: UINT256 }, ['value'], context),
    { label: 'data', names: ['data', 'calldata'], param: { name: 'data', type: { kind: 'bytes' } }, fallback: '0x' },
  ]
}
