import { useEffect, useReducer } from 'react'
import type { BlockTimes } from '@/core/chain/logs/blockTimes'
import type { ChainLog } from '@/core/chain/logs/chainLog'

/** Rows that only scroll past are not worth a request. */
const REST_MS = 150
const RETRY_MS = 10_000

/** Fetches the times that these logs lack, and renders again as each arrives. */
export function useBlockTimes(times: BlockTimes, logs: readonly ChainLog[]): void {
  const [, redraw] = useReducer((count: number) => count + 1, 0)
  const blocks = logs.map(({ blockHash }) => blockHash).join()

  // biome-ignore lint/correctness/useExhaustiveDependencies: `blocks` stands for `logs`, which is new at every render.
  useEffect(() => {
    const controller = new AbortController()
    function load(): void {
      times.load(logs, controller.signal, redraw).catch(() => {
        if (!controller.signal.aborted) timer = setTimeout(load, RETRY_MS)
      })
    }
    let timer = setTimeout(load, REST_MS)
    return () => {
      controller.abort()
      clearTimeout(timer)
    }
  }, [times, blocks])
}
