import { useContext, useEffect, useMemo, useState } from 'react'
import { tokenUnit } from '@/core/chain/inspect/token'
import type { Frame, FrameLog } from '@/core/evm/trace'
import type { TextContext } from '@/core/explain/phrase'
import { type Row, rowsOf, searchText } from '@/core/explain/searchText'
import { inSlices } from '@/core/lib/inSlices'
import { NamingContext } from '@/hooks/naming'
import { useDecodeContext } from '@/hooks/useDecodeContext'
import { useSigner } from '@/hooks/useSigner'

export interface TraceSearch {
  query: string
  setQuery(query: string): void
  /** In reading order. Absent while there is no query, or the search is under way. */
  matches?: readonly Row[]
  matched: ReadonlySet<Frame | FrameLog>
}

export const stepOf = (row: Row): Frame | FrameLog => (row.kind === 'event' ? row.log : row.frame)

/** Finds the rows that have every word of the query. */
export function useTraceSearch(root: Frame, hasPlumbing: boolean): TraceSearch {
  const decoding = useDecodeContext()
  const tokens = useContext(NamingContext)?.names.tokens
  const me = useSigner()?.account
  const [query, setQuery] = useState('')
  const [found, setFound] = useState<{ query: string; rows: Row[] }>()
  const textOf = useMemo(() => {
    const texts = new Map<Frame | FrameLog, string>()
    const context: TextContext = {
      ...decoding,
      labelOf: (address) => decoding.labelOf(address) ?? (address === me ? 'You' : undefined),
      unitOf: (token) => tokenUnit(tokens?.get(token)),
    }
    return (row: Row): string => {
      const text = texts.get(stepOf(row)) ?? searchText(row, context)
      texts.set(stepOf(row), text)
      return text
    }
  }, [decoding, tokens, me])

  useEffect(() => {
    const words = query.toLowerCase().match(/\S+/g)
    if (!words) return
    const controller = new AbortController()
    const rows: Row[] = []
    const visit = (row: Row): unknown => words.every((word) => textOf(row).includes(word)) && rows.push(row)
    inSlices(rowsOf(root, hasPlumbing), visit, controller.signal).then(
      () => controller.signal.aborted || setFound({ query, rows }),
      (error: unknown) => {
        if (!controller.signal.aborted) throw error
      },
    )
    return () => controller.abort()
  }, [root, hasPlumbing, query, textOf])

  const matches = found?.query === query ? found.rows : undefined
  return useMemo(() => ({ query, setQuery, matches, matched: new Set(matches?.map(stepOf)) }), [query, matches])
}
