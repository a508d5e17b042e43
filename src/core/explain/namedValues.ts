import type { AbiValue, Param } from '../abi/model'
import { typeName } from '../abi/typeName'

export interface NamedValue {
  name: string
  /** Canonical: `(address,uint256)[]`. */
  type: string
  value: AbiValue
}

export function namedValues(params: readonly Param[], values: readonly AbiValue[]): NamedValue[] {
  return params.map(({ name, type }, index) => ({ name, type: typeName(type), value: values[index] ?? '' }))
}
