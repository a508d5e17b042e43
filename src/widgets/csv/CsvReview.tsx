import { type ReactNode, useState } from 'react'
import type { ParseContext } from '@/core/abi/arguments/context'
import type { AbiValue } from '@/core/abi/model'
import { MAX_QUEUED } from '@/core/formats/callFile'
import { shownUnit } from '@/core/formats/csv/columnUnit'
import type { Table } from '@/core/formats/csv/readTable'
import type { Slot } from '@/core/formats/csv/slot'
import { counted } from '@/core/lib/words'
import { Checkbox } from '@/ui/controls'
import { Notice } from '@/ui/Notice'
import { Spinner } from '@/ui/Spinner'
import { QueueRowsButton } from '@/widgets/queue/QueueRowsButton'
import { ColumnChoices } from './ColumnChoices'
import { CsvPayout, type Queueing } from './CsvPayout'
import { RowList } from './RowList'
import { RowValues } from './RowValues'
import { Messages } from './ScrollBox'
import { useCsvRows } from './useCsvRows'

export interface CsvUse {
  slots: readonly Slot[]
  context: ParseContext
  entryName?: string
  /** Absent where rows can only be read, so that nothing about them needs a tick. */
  queueing?: Queueing
  /** More buttons that use the rows. They are shown only once every row is right. */
  actions?(rows: readonly AbiValue[][]): ReactNode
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
  const { table, slots, context, entryName, queueing, resemblesAirdrop, actions } = props
  const csv = useCsvRows(table, slots, context)
  const { rows, problems, doubts, names, layout, matches } = csv
  const [vouchedFor, setVouchedFor] = useState<string>()
  const isVouched = doubts.length === 0 || vouchedFor === doubts.join()
  const units = slots.map((slot, at) => shownUnit(slot, matches[at]?.unit, context))
  const showRow = (values: readonly AbiValue[]): ReactNode => <RowValues {...{ slots, units, values, entryName }} />

  function outcome(): ReactNode {
    if (queueing && rows.length <= MAX_QUEUED) {
      const isRaw = matches.every(({ unit }) => !unit)
      const warnings = [...(resemblesAirdrop && isRaw ? [AIRDROP_WARNING] : []), ...csv.unusedWarnings]
      return (
        <CsvPayout {...queueing} {...{ csv, warnings, isVouched, showRow }}>
          {actions?.(rows)}
        </CsvPayout>
      )
    }
    return (
      <>
        <RowList rows={rows} numberOf={(_, index) => layout.body[index]?.number} isPaged>
          {showRow}
        </RowList>
        {isVouched && (
          <div className="flex flex-wrap items-center justify-end gap-2">
            {actions?.(rows)}
            {queueing && (
              <QueueRowsButton count={rows.length} calls={() => rows.map(queueing.toCall)} onAdded={queueing.onAdded} />
            )}
          </div>
        )}
      </>
    )
  }

  return (
    <>
      <ColumnChoices csv={csv} />
      {problems.length > 0 && (
        <Notice tone="danger" role="alert">
          <Messages label="Problems" lines={problems} />
        </Notice>
      )}
      {problems.length === 0 && names.length > 0 && <Spinner>Looking up {counted(names.length, 'name')}…</Spinner>}
      {doubts.length > 0 && (
        <Notice tone="warning" role="alert">
          <Messages label="Doubtful cells" lines={doubts.slice(0, MAX_QUEUED)} />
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
      {rows.length > 0 && outcome()}
    </>
  )
}
