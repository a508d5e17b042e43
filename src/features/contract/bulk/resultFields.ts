import type { AbiValue, Param } from '@/core/abi/model'
import { visibleText } from '@/core/lib/visibleText'

/** A function's results, with the fields of a single struct apart. */
export function resultFields(outputs: readonly Param[]): {
  fields: { param: Param; label: string }[]
  of(values: readonly AbiValue[]): readonly AbiValue[]
} {
  const [only] = outputs
  const struct = outputs.length === 1 && only?.type.kind === 'tuple' ? only.type.fields : undefined
  const params = struct ?? outputs
  const fields = params.map((param, at) => ({
    param,
    label: visibleText(param.name) || (params.length > 1 ? `result ${at + 1}` : 'result'),
  }))
  return { fields, of: (values) => (struct ? (values[0] as readonly AbiValue[]) : values) }
}
