import { useEffect, useState } from 'react'
import type { ChainLog } from '@/core/chain/logs/chainLog'
import { inSlices } from '@/core/lib/inSlices'
import type { ActiveFilter } from './filter/useEventFilter'

export async function filterLogs(
  logs: readonly ChainLog[],
  keeps: ActiveFilter['keeps'],
  signal?: AbortSignal,
): Promise<readonly ChainLog[]> {
  if (!keeps) return logs
  const kept: ChainLog[] = []
  await inSlices(logs, (log) => keeps(log) && kept.push(log), signal)
  return kept
}

/** The logs that pass the filter; `undefined` until the first pass with this `filterKey` is through. */
export function useRows(
  logs: readonly ChainLog[],
  keeps: ActiveFilter['keeps'],
  filterKey: string,
): readonly ChainLog[] | undefined {
  const [result, setResult] = useState<{ filterKey: string; rows: readonly ChainLog[]; hadLogs: boolean }>()

  useEffect(() => {
    if (!keeps) return undefined
    const controller = new AbortController()
    filterLogs(logs, keeps, controller.signal).then(
      (rows) => controller.signal.aborted || setResult({ filterKey, rows, hadLogs: logs.length > 0 }),
      (error: unknown) => controller.signal.aborted || reportError(error),
    )
    return () => controller.abort()
  }, [logs, keeps, filterKey])

  if (!keeps || logs.length === 0) return logs
  return result?.filterKey === filterKey && result.hadLogs ? result.rows : undefined
}
