import type { AddressFormat } from '@/core/abi/addressFormat'
import { argumentLabel } from '@/core/abi/arguments/callParams'
import { formatValue } from '@/core/abi/codec/formatValue'
import type { AbiValue, ContractAbi, FunctionEntry, Param } from '@/core/abi/model'
import { isList } from '@/core/abi/types'
import type { RowResult } from '@/core/chain/bulk/readRows'
import { failureText } from '@/core/chain/failureText'
import type { BulkRequest } from './bulkRequest'
import { resultFields } from './resultFields'

export interface Column {
  label: string
  param: Param
  isResult: boolean
  /** `undefined` in a row that has no result. */
  valueIn(row: number): AbiValue | undefined
}

export interface Sorting {
  column: number
  descending: boolean
}

const BYTES: Param = { name: '', type: { kind: 'bytes' } }

/** The arguments, then the results. Without a return type the result is the bytes. */
export function columnsOf(
  { fn, rows }: Pick<BulkRequest, 'rows'> & { fn: Pick<FunctionEntry, 'inputs' | 'outputs'> },
  results: readonly (RowResult | undefined)[],
): Column[] {
  const { fields, of } = resultFields(fn.outputs)
  const inputs = fn.inputs.map(
    (param, at): Column => ({
      label: argumentLabel(param, at),
      param,
      isResult: false,
      valueIn: (row) => rows[row]?.[at],
    }),
  )
  const outputs = (fields.length > 0 ? fields : [{ param: BYTES, label: 'result' }]).map(
    (field, at): Column => ({
      ...field,
      isResult: true,
      valueIn(row) {
        const result = results[row]
        if (result?.status === 'values') return of(result.values)[at]
        return fields.length === 0 && (result?.status === 'raw' || result?.status === 'empty') ? result.data : undefined
      },
    }),
  )
  return [...inputs, ...outputs]
}

/** Why a row has no value. */
export function whyNoValue(result: RowResult | undefined, abis: readonly ContractAbi[], format: AddressFormat): string {
  if (!result) return 'Not read'
  switch (result.status) {
    case 'unread':
      return `Not read: ${result.cause}`
    case 'values':
      return ''
    case 'raw':
      return `${result.cause} Returned: ${result.data}`
    case 'empty':
      return 'Returned no data'
    case 'noCode':
      return 'No contract code at this address at this block'
    default:
      return `Reverts: ${failureText(result, abis, format)}`
  }
}

export function isZero(value: AbiValue): boolean {
  if (isList(value)) return value.every(isZero)
  return typeof value === 'string' ? /^(0x0*)?$/.test(value) : !value
}

/** Integers by size, all else as text. Rows without a value come last either way. */
export function sortRows(
  rows: readonly number[],
  column: Column,
  descending: boolean,
  format: AddressFormat,
): number[] {
  const keyed = rows.map((row) => {
    const value = column.valueIn(row)
    const isOrdered = value === undefined || typeof value === 'bigint'
    return { row, key: isOrdered ? value : formatValue(column.param.type, value, format).toLowerCase() }
  })
  keyed.sort(({ key: a }, { key: b }) => {
    if (a === undefined || b === undefined) return Number(a === undefined) - Number(b === undefined)
    return a === b ? 0 : a < b === descending ? 1 : -1
  })
  return keyed.map(({ row }) => row)
}
