import { useQuery } from '@tanstack/react-query'
import { useMemo, useState } from 'react'
import type { ParseContext } from '@/core/abi/arguments/context'
import { findLayout } from '@/core/formats/csv/findLayout'
import { matchColumns } from '@/core/formats/csv/matchColumns'
import { type CsvPlan, type ParsedRows, parseRows, whyTooManyNames } from '@/core/formats/csv/parseRows'
import type { Table } from '@/core/formats/csv/readTable'
import type { Match, Slot } from '@/core/formats/csv/slot'
import { unusedColumnWarnings } from '@/core/formats/csv/unusedColumns'
import { namesQuery } from '@/hooks/queries/payout'
import { useNetwork } from '@/hooks/useNetwork'

type Choice = Partial<Pick<Match, 'source' | 'unit'>>

export interface CsvRows extends ParsedRows, CsvPlan {
  context: ParseContext
  /** One for each column of addresses or numbers that feeds nothing. */
  unusedWarnings: string[]
  /** Another column starts again from the unit in its own header. */
  choose(slot: number, choice: Choice): void
}

/** A table's values, with the columns that the user chose and its ENS names resolved. */
export function useCsvRows(table: Table, slots: readonly Slot[], given: ParseContext): CsvRows {
  const network = useNetwork()
  const { chainId } = network
  const context = useMemo(() => ({ ...given, chainId }), [given, chainId])
  const layout = useMemo(() => findLayout(table.rows, slots, context), [table, slots, context])
  const [chosen, setChosen] = useState<Readonly<Record<number, Choice>>>({})
  const plan = useMemo(
    () => ({ layout, slots, matches: matchColumns(layout, slots, context, chosen) }),
    [layout, slots, context, chosen],
  )
  const first = useMemo(() => parseRows(plan, table, context), [plan, table, context])
  const { data: found } = useQuery({
    ...namesQuery(network, first.names),
    enabled: first.names.length > 0 && !whyTooManyNames(first.names.length),
  })
  const parsed = useMemo((): ParsedRows => {
    const problem = whyTooManyNames(first.names.length)
    if (problem) return { ...first, names: [], problems: [problem] }
    const names = new Map([...(context.names ?? []), ...(found ?? [])])
    return found ? parseRows(plan, table, { ...context, names }) : first
  }, [first, found, plan, table, context])
  const unusedWarnings = useMemo(
    () =>
      unusedColumnWarnings(
        plan.layout,
        plan.matches.map(({ source }) => source),
      ),
    [plan],
  )

  function choose(slot: number, choice: Choice): void {
    // A unit is chosen for one column, which must then stay the slot's.
    setChosen({ ...chosen, [slot]: { source: plan.matches[slot]?.source, ...choice } })
  }

  return { ...parsed, ...plan, context, unusedWarnings, choose }
}
