import type { ReactNode } from 'react'
import { counted } from '@/core/lib/words'
import { Capped } from '@/ui/Capped'
import { ScrollBox } from './ScrollBox'

interface RowListProps<Row> {
  rows: readonly Row[]
  /** Its number in the file. */
  numberOf(row: Row, index: number): number | undefined
  /** Rows that are only read may be 50,000, and come a page at a time. */
  isPaged?: boolean
  children(row: Row, index: number): ReactNode
}

/** How each of a file's rows was read. */
export function RowList<Row>({ rows, numberOf, isPaged, children }: RowListProps<Row>): ReactNode {
  const item = (row: Row, index: number): ReactNode => (
    <li
      key={index}
      className="flex items-center gap-x-3 px-3 py-1 max-sm:block [contain-intrinsic-size:auto_33px] [content-visibility:auto]"
    >
      <span className="w-13 shrink-0 text-muted text-xs">Row {numberOf(row, index)}</span>
      <div className="flex min-w-0 flex-1 flex-wrap items-center gap-x-3">{children(row, index)}</div>
    </li>
  )
  const label = counted(rows.length, 'row')
  return (
    <div className="grid grid-cols-1 gap-1">
      <p className="font-medium">{label}</p>
      <ScrollBox label={label} className="well max-h-56 max-sm:max-h-80">
        <ul aria-label="First rows" className="divide-y divide-line">
          {isPaged ? <Capped items={rows}>{item}</Capped> : rows.map(item)}
        </ul>
      </ScrollBox>
    </div>
  )
}
