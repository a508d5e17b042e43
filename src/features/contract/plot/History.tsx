import { Download } from 'lucide-react'
import { type ReactNode, useMemo, useState } from 'react'
import type { Address } from 'viem'
import type { FunctionEntry } from '@/core/abi/model'
import { amountUnit, type Unit } from '@/core/abi/units'
import type { Sample } from '@/core/chain/bulk/readHistory'
import { csvFile, csvLines } from '@/core/formats/csv/writeCsv'
import { counted, grouped } from '@/core/lib/words'
import { useKnownAbis } from '@/hooks/useKnownAbis'
import { useNetwork } from '@/hooks/useNetwork'
import { Button } from '@/ui/Button'
import { Disclosure } from '@/ui/Disclosure'
import { download } from '@/ui/download'
import { Notice } from '@/ui/Notice'
import { Segmented } from '@/ui/Segmented'
import { BriefValue } from '@/widgets/values/CompactValues'
import { BulkTable } from '../bulk/BulkTable'
import { type Column, columnsOf, type Sorting, sortRows, whyNoValue } from '../bulk/columns'
import { Chart, type Point } from './Chart'

interface HistoryProps {
  samples: readonly Sample[]
  fn: FunctionEntry
  to: Address | undefined
  token?: Unit
}

const BLOCK = { name: 'block', type: { kind: 'integer', signed: false, bits: 64 } } as const

/** Samples of one read, as a line and as exact numbers. */
export function History({ samples, fn, to, token }: HistoryProps): ReactNode {
  const { addressFormat } = useNetwork()
  const abis = useKnownAbis().forAddress(to)
  const [blocks, ...series] = useMemo(() => {
    const table = { fn: { inputs: [BLOCK], outputs: fn.outputs }, rows: samples.map(({ block }) => [block]) }
    const results = samples.map(({ result }) => result)
    return columnsOf(table, results).filter(({ param }) => param.type.kind === 'integer') as [Column, ...Column[]]
  }, [samples, fn])
  const [chosen, setChosen] = useState(0)
  const [pointed, setPointed] = useState<number>()
  const [sorting, setSorting] = useState<Sorting>({ column: 0, descending: true })
  const column = series[chosen] as Column
  const columns = [blocks, column]
  const unit = amountUnit(token, fn.name, column.param)
  const points = useMemo(
    () => samples.map(({ block }, row): Point => ({ block, value: column.valueIn(row) as bigint | undefined })),
    [samples, column],
  )
  const problemIn = (row: number): string => whyNoValue(samples[row]?.result, abis, addressFormat)
  const rows = points.map((_, row) => row)
  const gaps = rows.filter((row) => points[row]?.value === undefined)
  const lastGap = gaps.at(-1)
  const shownRow = pointed ?? points.length - 1
  const shown = points[shownRow]

  function save(): void {
    const lines = points.map(({ block, value }, row) => [String(block), String(value ?? ''), problemIn(row)])
    download(`${fn.name}-history.csv`, csvFile([csvLines([['block', column.label, 'error'], ...lines])]))
  }

  return (
    <div className="grid grid-cols-1 gap-2">
      {series.length > 1 && (
        <Segmented
          label="Result to plot"
          options={series.map(({ label }, at) => ({ value: String(at), label }))}
          value={String(chosen)}
          onChange={(at) => setChosen(Number(at))}
        />
      )}
      {gaps.length < points.length && (
        <>
          <p role="status" aria-live="off" className="wrap-anywhere min-h-5 text-xs">
            <span className="text-muted">Block {shown && grouped(shown.block)}: </span>
            {shown?.value === undefined ? (
              problemIn(shownRow)
            ) : (
              <BriefValue param={column.param} value={shown.value} unit={unit} />
            )}
          </p>
          <Chart
            label={`${column.label} by block`}
            points={points}
            decimals={unit?.decimals ?? 0}
            onPoint={setPointed}
          />
        </>
      )}
      {lastGap !== undefined && (
        <Notice tone="warning" role="alert" title={`No value at ${gaps.length} of ${counted(points.length, 'block')}.`}>
          At block {grouped((points[lastGap] as Point).block)}: {problemIn(lastGap)}
          {samples[lastGap]?.result.status === 'empty' && '. The contract may not have existed yet.'}
        </Notice>
      )}
      <div className="flex flex-wrap items-center justify-between gap-2">
        <p className="text-muted text-xs">
          Read at {counted(points.length, 'block')}. A change between two of them that was undone does not show.
        </p>
        <Button size="sm" icon={Download} onClick={save}>
          Export CSV
        </Button>
      </div>
      <Disclosure summary="Exact values">
        <BulkTable
          columns={columns}
          rows={sortRows(rows, columns[sorting.column] ?? blocks, sorting.descending, addressFormat)}
          sorting={sorting}
          onSort={setSorting}
          unitOf={(each) => (each === column ? unit : undefined)}
          problemIn={(row) => (gaps.includes(row) ? { text: problemIn(row), isFailure: true } : undefined)}
        />
      </Disclosure>
    </div>
  )
}
