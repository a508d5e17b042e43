import type { ReactNode } from 'react'
import { counted } from '@/core/lib/words'

const SHOWN = 5

interface FirstRowsProps<Row> {
  rows: readonly Row[]
  /** Its number in the file. */
  numberOf(row: Row, index: number): number | undefined
  children(row: Row): ReactNode
}

/** How a file's first rows were read. */
export function FirstRows<Row>({ rows, numberOf, children }: FirstRowsProps<Row>): ReactNode {
  return (
    <ul aria-label="First rows" className="divide-y divide-line well">
      {rows.slice(0, SHOWN).map((row, index) => (
        <li key={index} className="flex min-h-8 items-center gap-3 px-3">
          <span className="w-12 shrink-0 text-muted text-xs">Row {numberOf(row, index)}</span>
          {children(row)}
        </li>
      ))}
      {rows.length > SHOWN && (
        <li className="px-3 py-1.5 text-muted text-xs">and {counted(rows.length - SHOWN, 'more row')}</li>
      )}
    </ul>
  )
}
