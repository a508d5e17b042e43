import { valueParams } from '../../abi/arguments/callParams'
import type { ParseContext } from '../../abi/arguments/context'
import { type Draft, draftToRows, draftToText, type FormDraft, memberParam } from '../../abi/arguments/draft'
import { parseArgument } from '../../abi/arguments/parseArgument'
import { formatValue } from '../../abi/codec/formatValue'
import type { FunctionEntry, Param } from '../../abi/model'
import { takesValue } from '../../abi/mutability'
import { isListType } from '../../abi/types'
import { formParams } from './callLink'
import type { LinkParams } from './route'

/** Replaces each value that can be read by its exact text, however deep it lies among unfinished ones. */
function resolved(param: Param, draft: Draft, context: ParseContext): Draft {
  const { type } = param
  const result = parseArgument(param, draft, context)
  if (result.ok) return formatValue(type, result.value, context.addressFormat)
  if (isListType(type)) {
    const rows = typeof draft === 'string' ? draftToRows(type, draft, param) : draft
    if (!Array.isArray(rows) || rows.length === 0) return draft
    const isMember = (index: number): boolean => type.kind === 'array' || index < type.fields.length
    return rows.map((row, index) => (isMember(index) ? resolved(memberParam(param, type, index), row, context) : row))
  }
  // A field for one address may hold several, for a bulk read.
  const several = type.kind === 'address' && draftToRows({ kind: 'array', item: type }, String(draft), param)
  if (!Array.isArray(several) || several.length < 2) return draft
  return several.map((row) => resolved(param, row, context)).join(', ')
}

/** A form's content as a link holds it. `me`, a name or a unit could mean something else to whoever opens the link. */
export function draftParams(fn: FunctionEntry, draft: FormDraft, context: ParseContext): LinkParams {
  const args = fn.inputs.map((param, index) => draftToText(param, resolved(param, draft.args[index] ?? '', context)))
  const value = takesValue(fn) ? String(resolved(valueParams[0], draft.value, { ...context, token: undefined })) : '0'
  return { ...formParams(fn, args, undefined), value: value === '0' ? undefined : value }
}
