import type { AddressFormat } from '@/core/abi/addressFormat'
import { formatValue } from '@/core/abi/codec/formatValue'
import { csvFile, csvLines } from '@/core/formats/csv/writeCsv'
import type { Column } from './columns'

/** Every argument and result in raw units, then the block and, for a row without a value, the reason. */
export function rowsAsCsv(
  columns: readonly Column[],
  rows: readonly number[],
  block: string,
  problemIn: (row: number) => string | undefined,
  format: AddressFormat,
): Blob {
  const cellsOf = (row: number): string[] =>
    columns.map(({ param, valueIn }) => {
      const value = valueIn(row)
      return value === undefined ? '' : formatValue(param.type, value, format)
    })
  const header = [...columns.map(({ label }) => label), 'block', 'error']
  return csvFile([csvLines([header, ...rows.map((row) => [...cellsOf(row), block, problemIn(row) ?? ''])])])
}
