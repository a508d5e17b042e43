import { useVirtualizer } from '@tanstack/react-virtual'
import { clsx } from 'clsx'
import { ArrowDown, ArrowUp, ChevronsUpDown } from 'lucide-react'
import { type ReactNode, useRef } from 'react'
import type { Unit } from '@/core/abi/units'
import { clipped } from '@/core/lib/words'
import { BriefValue } from '@/widgets/values/CompactValues'
import type { Column, Sorting } from './columns'

const ROW_HEIGHT = 29
const MAX_PROBLEM_LENGTH = 300

interface BulkTableProps {
  columns: readonly Column[]
  /** The rows to show, in order. */
  rows: readonly number[]
  sorting: Sorting | undefined
  onSort(sorting: Sorting): void
  unitOf(column: Column): Unit | undefined
  /** Shown in place of a row's results. */
  problemIn(row: number): { text: string; isFailure: boolean } | undefined
}

export function BulkTable({ columns, rows, sorting, onSort, unitOf, problemIn }: BulkTableProps): ReactNode {
  const scroller = useRef<HTMLDivElement>(null)
  const virtualizer = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 10,
  })
  const items = virtualizer.getVirtualItems()
  const gaps = [items[0]?.start ?? 0, virtualizer.getTotalSize() - (items.at(-1)?.end ?? 0)]
  const cell = 'border-line border-t px-3 py-0'

  return (
    <div
      ref={scroller}
      // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard has to reach it.
      tabIndex={0}
      className="relative max-h-96 overflow-auto well [overflow-anchor:none]"
    >
      <table
        aria-label="Results"
        aria-rowcount={rows.length + 1}
        className="w-full border-separate border-spacing-0 whitespace-nowrap text-left"
      >
        <thead className="sticky top-0 z-10 bg-raised">
          <tr aria-rowindex={1}>
            {columns.map(({ label }, at) => {
              const order = sorting?.column === at ? (sorting.descending ? 'descending' : 'ascending') : undefined
              const Icon = order ? { ascending: ArrowUp, descending: ArrowDown }[order] : ChevronsUpDown
              return (
                <th key={at} scope="col" aria-sort={order} className={clsx('p-0', at < columns.length - 1 && 'w-24')}>
                  <button
                    type="button"
                    onClick={() => onSort({ column: at, descending: order === 'ascending' })}
                    className="flex h-7 w-full items-center gap-1 px-3 font-medium text-xs -outline-offset-2 hover:text-accent"
                  >
                    {label}
                    <Icon aria-hidden className={clsx('size-3 shrink-0', order ? 'text-accent' : 'text-muted')} />
                  </button>
                </th>
              )
            })}
          </tr>
        </thead>
        <tbody className="[&_span]:flex-nowrap">
          <tr aria-hidden style={{ height: gaps[0] }} />
          {items.map(({ index }) => {
            const row = rows[index] as number
            const problem = problemIn(row)
            const filled = problem ? columns.filter(({ isResult }) => !isResult) : columns
            return (
              <tr key={row} aria-rowindex={index + 2} style={{ height: ROW_HEIGHT }} className="hover:bg-surface">
                {filled.map((column, at) => (
                  <td key={at} className={cell}>
                    <BriefValue param={column.param} value={column.valueIn(row) ?? ''} unit={unitOf(column)} />
                  </td>
                ))}
                {problem && (
                  <td
                    colSpan={columns.length - filled.length}
                    className={clsx(cell, 'text-xs', problem.isFailure ? 'text-danger' : 'text-muted')}
                  >
                    <bdi>{clipped(problem.text, MAX_PROBLEM_LENGTH)}</bdi>
                  </td>
                )}
              </tr>
            )
          })}
          <tr aria-hidden style={{ height: gaps[1] }} />
        </tbody>
      </table>
    </div>
  )
}
