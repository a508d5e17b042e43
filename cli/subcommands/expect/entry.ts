import { isObject, type JsonObject } from '../../../src/core/lib/json'

/** The lists of an expect file. */
export const LISTS = ['warnings', 'changes', 'approvals'] as const
export type List = (typeof LISTS)[number]

/** A warning, a balance change or an approval. Only `data` is compared; `note` is for people. */
export interface Entry {
  list: List
  data: JsonObject
  note?: string
}

export const isRange = (json: unknown): json is { min: unknown; max: unknown } =>
  isObject(json) && ('min' in json || 'max' in json)

export function integerIn(json: unknown): bigint | undefined {
  if (typeof json === 'bigint') return json
  return typeof json === 'string' && /^-?\d{1,200}$/.test(json) ? BigInt(json) : undefined
}

const givenKeys = (json: JsonObject): string[] => Object.keys(json).filter((key) => (json[key] ?? null) !== null)

/** Whether `found` is just what `expected` says. A field that is left out is no wildcard, and a range has both ends. */
export function matches(expected: unknown, found: unknown): boolean {
  const value = integerIn(typeof found === 'number' ? String(found) : found)
  if (value !== undefined) {
    const [min, max] = (isRange(expected) ? [expected.min, expected.max] : [expected, expected]).map(integerIn)
    return min !== undefined && max !== undefined && min <= value && value <= max
  }
  if (Array.isArray(found))
    return (
      Array.isArray(expected) &&
      expected.length === found.length &&
      found.every((each, at) => matches(expected[at], each))
    )
  if (isObject(found)) {
    if (!isObject(expected)) return false
    const keys = givenKeys(found)
    return keys.length === givenKeys(expected).length && keys.every((key) => matches(expected[key], found[key]))
  }
  const isHex = typeof found === 'string' && /^0x[\da-f]*$/i.test(found)
  return isHex && typeof expected === 'string' ? expected.toLowerCase() === found.toLowerCase() : expected === found
}
