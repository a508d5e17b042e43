import { useQuery } from '@tanstack/react-query'
import { type ReactNode, useMemo } from 'react'
import type { Address } from 'viem'
import type { AbiValue } from '@/core/abi/model'
import type { NewCall } from '@/core/formats/callFile'
import { columnTotals, dustWarnings } from '@/core/formats/csv/columnTotals'
import { errorMessage } from '@/core/lib/errorMessage'
import { newId } from '@/core/lib/newId'
import { payoutQuery } from '@/hooks/queries/payout'
import { useNetwork } from '@/hooks/useNetwork'
import { Spinner } from '@/ui/Spinner'
import { QueueRowsButton } from '@/widgets/queue/QueueRowsButton'
import { PayoutTotals } from './PayoutTotals'
import { RowList } from './RowList'
import { TransferText } from './TransferText'
import type { CsvRows } from './useCsvRows'
import { useRepeatWarnings } from './useRepeatWarnings'
import { WarningsToTick } from './WarningsToTick'

/** How rows become calls in the queue. */
export interface Queueing {
  /** Whose balances the totals are held against. */
  sender: Address | undefined
  /** It must keep its identity, or the totals are read again. */
  toCall(row: readonly AbiValue[]): NewCall
  onAdded(): void
}

interface CsvPayoutProps extends Queueing {
  csv: CsvRows
  warnings: readonly string[]
  /** Whether every doubtful cell has been vouched for. */
  isVouched: boolean
  showRow(row: readonly AbiValue[]): ReactNode
  /** More buttons. */
  children: ReactNode
}

/** Every row that would be queued, what they pay in all, and what should be looked at first. */
export function CsvPayout(props: CsvPayoutProps): ReactNode {
  const { csv, sender, toCall, onAdded, isVouched, showRow, children } = props
  const { rows, layout, context } = csv
  const network = useNetwork()
  const { id, calls } = useMemo(
    () => ({ id: newId(), calls: rows.map((row, at) => ({ ...toCall(row), row: layout.body[at]?.number ?? 0 })) }),
    [rows, layout, toCall],
  )
  const { data: payout, error } = useQuery(payoutQuery(network, id, calls, sender))
  const repeats = useRepeatWarnings(calls)
  const warnings = [
    ...props.warnings,
    ...dustWarnings(csv, rows, context),
    ...(payout?.warnings ?? []),
    ...(error ? [`The totals could not be held against any balance. ${errorMessage(error)}`] : []),
    ...repeats,
  ]
  const tokenTransfers = new Map(payout?.transfers.filter(({ asset }) => asset.address).map((it) => [it.row, it]))
  const sums = tokenTransfers.size > 0 || !(payout || error) ? [] : columnTotals(csv, rows, context)
  const remarks = [...sums, ...(!sender && payout?.totals.length ? ['Connect a wallet to see its balance here.'] : [])]

  return (
    <>
      <RowList rows={rows} numberOf={(_, at) => calls[at]?.row}>
        {(row, at) => {
          // A function's own values say it already; calldata does not.
          const transfer = calls[at]?.fn ? undefined : tokenTransfers.get(calls[at]?.row ?? 0)
          return (
            <>
              {showRow(row)}
              {transfer && <TransferText transfer={transfer} />}
            </>
          )
        }}
      </RowList>
      {payout && payout.totals.length > 0 && <PayoutTotals totals={payout.totals} />}
      {remarks.length > 0 && <p className="wrap-anywhere">{remarks.join(' ')}</p>}
      {payout || error ? (
        <WarningsToTick warnings={warnings} label="The rows are right as shown">
          {isVouched && (
            <div className="flex flex-wrap items-center justify-end gap-2">
              {children}
              <QueueRowsButton count={calls.length} calls={() => calls} onAdded={onAdded} />
            </div>
          )}
        </WarningsToTick>
      ) : (
        <Spinner>Reading tokens and balances…</Spinner>
      )}
    </>
  )
}
