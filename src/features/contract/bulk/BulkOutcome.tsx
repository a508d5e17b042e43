import { Download, Play } from 'lucide-react'
import { type ReactNode, useMemo, useState } from 'react'
import { formatValue } from '@/core/abi/codec/formatValue'
import { amountUnit, type Unit } from '@/core/abi/units'
import { counted, grouped } from '@/core/lib/words'
import { useKnownAbis } from '@/hooks/useKnownAbis'
import { useNetwork } from '@/hooks/useNetwork'
import { Button } from '@/ui/Button'
import { Checkbox } from '@/ui/controls'
import { download } from '@/ui/download'
import { Notice } from '@/ui/Notice'
import { ScopeText } from '@/widgets/run-as/ScopeBar'
import { BulkTable } from './BulkTable'
import type { BulkRequest } from './bulkRequest'
import { type Column, columnsOf, isZero, type Sorting, sortRows, whyNoValue } from './columns'
import { rowsAsCsv } from './exportRows'
import { isUnread, useBulkRead } from './useBulkRead'

/** An argument that is the same in every row is in the form, and would only take room. */
function varies({ param, valueIn }: Column, rows: readonly unknown[]): boolean {
  const textIn = (row: number): string => formatValue(param.type, valueIn(row) ?? '')
  const first = textIn(0)
  return rows.length === 1 || rows.some((_, row) => textIn(row) !== first)
}

/** Reads the request that it is mounted with; give it a new `key` to read again. */
export function BulkOutcome({ request, token }: { request: BulkRequest; token?: Unit }): ReactNode {
  const network = useNetwork()
  const { addressFormat } = network
  const abis = useKnownAbis().forAddress(request.to)
  const { state, problem, block, results, cancel, resume } = useBulkRead(network, request)
  const [sorting, setSorting] = useState<Sorting>()
  const [hidesZeros, setHidesZeros] = useState(false)

  const isVarying = useMemo(
    () => columnsOf(request, []).map((column) => column.isResult || varies(column, request.rows)),
    [request],
  )
  const columns = useMemo(() => columnsOf(request, results), [request, results])
  const shownColumns = useMemo(() => columns.filter((_, at) => isVarying[at]), [columns, isVarying])
  const rows = useMemo(() => {
    const outputs = columns.filter(({ isResult }) => isResult)
    const isAllZero = (row: number): boolean => outputs.every(({ valueIn }) => isZero(valueIn(row) ?? true))
    const kept = request.rows.map((_, row) => row).filter((row) => !hidesZeros || !isAllZero(row))
    const column = sorting && shownColumns[sorting.column]
    return column ? sortRows(kept, column, sorting.descending, addressFormat) : kept
  }, [request, columns, shownColumns, sorting, hidesZeros, addressFormat])

  const hasValue = (row: number): boolean => columns.at(-1)?.valueIn(row) !== undefined
  const problemIn = (row: number): string | undefined =>
    hasValue(row) ? undefined : whyNoValue(results[row], abis, addressFormat)
  const total = results.length
  const read = total - results.filter(isUnread).length
  const failed = results.filter((result, row) => !isUnread(result) && !hasValue(row)).length
  const noted = results.find((result) => result?.status === 'values' && result.note)
  const isRunning = state === 'running'

  function save(): void {
    const at = request.assumed ? `${block}-what-if` : String(block)
    download(`${request.fn.name}-block-${at}.csv`, rowsAsCsv(columns, rows, at, problemIn, addressFormat))
  }

  return (
    <div className="grid grid-cols-1 gap-1.5">
      {problem && (
        <Notice tone="danger" role="alert" title="The RPC failed, so some rows are unknown.">
          {problem}
        </Notice>
      )}
      <div className="flex flex-wrap items-center gap-x-3 gap-y-1">
        <p role="status" aria-busy={isRunning} className="mr-auto flex flex-wrap items-center gap-x-1 text-xs">
          <span className="font-medium tabular-nums">
            {isRunning ? 'Reading: ' : state === 'cancelled' ? 'Cancelled: read ' : 'Read '}
            {read < total && `${grouped(read)} of `}
            {counted(total, 'row')}
          </span>{' '}
          <span className="flex flex-wrap items-center gap-x-1 text-muted">
            <ScopeText scope={{ from: request.from, block, assumed: request.assumed }} />
          </span>{' '}
          {failed > 0 && <span className="text-danger">({grouped(failed)} failed)</span>}
        </p>
        <Checkbox className="text-xs" checked={hidesZeros} onChange={() => setHidesZeros(!hidesZeros)}>
          Hide zeros
        </Checkbox>
        {(isRunning || read < total) && (
          <Button size="sm" icon={isRunning ? undefined : Play} onClick={isRunning ? cancel : resume}>
            {isRunning ? 'Cancel' : 'Read the rest'}
          </Button>
        )}
        <Button size="sm" icon={Download} disabled={isRunning} onClick={save}>
          Export CSV
        </Button>
      </div>
      {isRunning && <progress aria-label="Rows read" value={read} max={total} className="progress" />}
      <BulkTable
        columns={shownColumns}
        rows={rows}
        sorting={sorting}
        onSort={setSorting}
        unitOf={({ param }) => amountUnit(token, request.fn.name, param)}
        problemIn={(row) => {
          const text = problemIn(row)
          return text === undefined ? undefined : { text, isFailure: results[row] !== undefined }
        }}
      />
      {rows.length < total && (
        <p className="text-muted text-xs">
          Hidden, and left out of the export: {counted(total - rows.length, 'row')} of zeros.
        </p>
      )}
      {noted?.status === 'values' && <p className="text-warning text-xs">{noted.note}</p>}
      {network.unavailable.pastBlocks && (
        <p className="text-muted text-xs">Rows may come from different blocks. {network.unavailable.pastBlocks}</p>
      )}
    </div>
  )
}
