import { type ReactNode, useState } from 'react'
import type { ParseContext } from '@/core/abi/grammar/context'
import type { AbiValue } from '@/core/abi/model'
import type { Unit } from '@/core/abi/units'
import type { Table } from '@/core/formats/csv/readTable'
import type { Slot } from '@/core/formats/csv/slot'
import { counted } from '@/core/lib/words'
import { Checkbox } from '@/ui/controls'
import { FirstFew } from '@/ui/FirstFew'
import { Notice } from '@/ui/Notice'
import { Spinner } from '@/ui/Spinner'
import { CompactValues } from '@/widgets/values/CompactValues'
import { ColumnChoices } from './ColumnChoices'
import { useCsvRows } from './useCsvRows'

export interface CsvUse {
  slots: readonly Slot[]
  context: ParseContext
  entryName?: string
  token?: Unit
  /** The buttons that use the rows. They are shown only once every row is right. */
  actions(rows: readonly AbiValue[][]): ReactNode
}

const SHOWN = 5

/** What a table was taken to mean, before anything is done with it. */
export function CsvReview({ table, slots, context, entryName, token, actions }: CsvUse & { table: Table }): ReactNode {
  const csv = useCsvRows(table, slots, context)
  const { rows, problems, doubts, names, layout } = csv
  const [vouchedFor, setVouchedFor] = useState<string>()
  const isVouched = doubts.length === 0 || vouchedFor === doubts.join()
  const params = slots.map(({ param, label }) => ({ ...param, name: param.name && label }))
  return (
    <>
      <ColumnChoices slots={slots} csv={csv} />
      {problems.length > 0 && (
        <Notice tone="danger" role="alert">
          <FirstFew lines={problems} />
        </Notice>
      )}
      {problems.length === 0 && names.length > 0 && <Spinner>Looking up {counted(names.length, 'name')}…</Spinner>}
      {doubts.length > 0 && (
        <Notice tone="warning" role="alert">
          <FirstFew lines={doubts} />
          {rows.length > 0 && (
            <Checkbox
              className="mt-1 font-medium"
              checked={isVouched}
              onChange={() => setVouchedFor(isVouched ? undefined : doubts.join())}
            >
              {doubts.length === 1 ? 'This cell is' : `These ${counted(doubts.length, 'cell')} are`} right as written
            </Checkbox>
          )}
        </Notice>
      )}
      {rows.length > 0 && (
        <>
          <ul aria-label="First rows" className="divide-y divide-line well">
            {rows.slice(0, SHOWN).map((values, index) => (
              <li key={index} className="flex min-h-8 items-center gap-3 px-3">
                <span className="w-12 shrink-0 text-muted text-xs">Row {layout.body[index]?.number}</span>
                <CompactValues params={params} values={values} entryName={entryName} token={token} />
              </li>
            ))}
            {rows.length > SHOWN && (
              <li className="px-3 py-1.5 text-muted text-xs">and {counted(rows.length - SHOWN, 'more row')}</li>
            )}
          </ul>
          {isVouched && <div className="flex flex-wrap items-center justify-end gap-2">{actions(rows)}</div>}
        </>
      )}
    </>
  )
}
