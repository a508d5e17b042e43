import { useQuery } from '@tanstack/react-query'
import { useMemo, useState } from 'react'
import type { ParseContext } from '@/core/abi/arguments/context'
import { resolveNames } from '@/core/chain/ens'
import { findLayout, type Layout } from '@/core/formats/csv/findLayout'
import { type Match, matchColumns } from '@/core/formats/csv/matchColumns'
import { type ParsedRows, parseRows, whyTooManyNames } from '@/core/formats/csv/parseRows'
import type { Table } from '@/core/formats/csv/readTable'
import type { Slot, Source } from '@/core/formats/csv/slot'
import { unusedColumnWarnings } from '@/core/formats/csv/unusedColumns'
import { useNetwork } from '@/hooks/useNetwork'

export interface CsvRows extends ParsedRows {
  layout: Layout
  /** One for each column of addresses or numbers that feeds nothing. */
  unusedWarnings: string[]
  matches: readonly Match[]
  choose(slot: number, source: Source): void
}

/** A table's values, with the columns that the user chose and its ENS names resolved. */
export function useCsvRows({ rows, isLegacy }: Table, slots: readonly Slot[], context: ParseContext): CsvRows {
  const network = useNetwork()
  const layout = useMemo(() => findLayout(rows, slots, context), [rows, slots, context])
  const [chosen, setChosen] = useState<Readonly<Record<number, Match>>>({})
  const matches = useMemo(
    () => matchColumns(layout, slots, context).map((match, at) => chosen[at] ?? match),
    [layout, slots, context, chosen],
  )
  const sources = useMemo(() => matches.map(({ source }) => source), [matches])
  const first = useMemo(
    () => parseRows(layout, slots, sources, context, isLegacy),
    [layout, slots, sources, context, isLegacy],
  )
  const { data: found } = useQuery({
    queryKey: [network.key, 'names', first.names],
    queryFn: () => resolveNames(network, first.names),
    enabled: first.names.length > 0 && !whyTooManyNames(first.names.length),
    gcTime: 0,
  })
  const parsed = useMemo((): ParsedRows => {
    const problem = whyTooManyNames(first.names.length)
    if (problem) return { ...first, names: [], problems: [problem] }
    const names = new Map([...(context.names ?? []), ...(found ?? [])])
    return found ? parseRows(layout, slots, sources, { ...context, names }, isLegacy) : first
  }, [first, found, layout, slots, sources, context, isLegacy])

  const unusedWarnings = useMemo(() => unusedColumnWarnings(layout, sources), [layout, sources])

  return {
    ...parsed,
    unusedWarnings,
    layout,
    matches,
    choose: (slot, source) => setChosen({ ...chosen, [slot]: { source, isGuessed: false } }),
  }
}
