import { type ReactNode, useState } from 'react'
import type { ParseContext } from '@/core/abi/arguments/context'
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
import { FirstRows } from './FirstRows'
import { useCsvRows } from './useCsvRows'
import { WarningsToTick } from './WarningsToTick'

export interface CsvUse {
  slots: readonly Slot[]
  context: ParseContext
  entryName?: string
  token?: Unit
  /** No row can be queued, so a column that is left out needs no tick. */
  onlyReads?: boolean
  /** The buttons that use the rows. They are shown only once every row is right. */
  actions(rows: readonly AbiValue[][]): ReactNode
}

const AIRDROP_WARNING =
  'These are also the headers of a Safe CSV Airdrop file, whose amounts are whole tokens. Here a bare number is in raw units.'

interface CsvReviewProps extends CsvUse {
  table: Table
  /** The table has an airdrop's headers, though it is read by the slots. */
  resemblesAirdrop: boolean
}

/** What a table was taken to mean, before anything is done with it. */
export function CsvReview(props: CsvReviewProps): ReactNode {
  const { table, slots, context, entryName, token, onlyReads, resemblesAirdrop, actions } = props
  const csv = useCsvRows(table, slots, context)
  const { rows, problems, doubts, names, layout } = csv
  const [vouchedFor, setVouchedFor] = useState<string>()
  const isVouched = doubts.length === 0 || vouchedFor === doubts.join()
  const warnings = onlyReads ? [] : [...(resemblesAirdrop ? [AIRDROP_WARNING] : []), ...csv.unusedWarnings]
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
          <FirstRows rows={rows} numberOf={(_, index) => layout.body[index]?.number}>
            {(values) => <CompactValues params={params} values={values} entryName={entryName} token={token} />}
          </FirstRows>
          <WarningsToTick warnings={warnings} label="The rows are right as shown">
            {isVouched && <div className="flex flex-wrap items-center justify-end gap-2">{actions(rows)}</div>}
          </WarningsToTick>
        </>
      )}
    </>
  )
}
