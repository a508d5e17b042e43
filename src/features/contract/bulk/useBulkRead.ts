import { useEffect, useRef, useState } from 'react'
import { calldataOf } from '@/core/abi/codec/bareCalls'
import { type RowResult, readRows } from '@/core/chain/bulk/readRows'
import type { BlockRef } from '@/core/chain/call'
import { latestBlock } from '@/core/chain/head'
import type { Network } from '@/core/chain/network'
import { errorMessage } from '@/core/lib/errorMessage'
import type { BulkRequest } from './bulkRequest'

export interface BulkProgress {
  state: 'running' | 'done' | 'cancelled' | 'failed'
  problem?: string
  /** Stays `latest` only on a network that cannot be read at a given block. */
  block: BlockRef
  /** By row; `undefined` until it has been asked for. */
  results: readonly (RowResult | undefined)[]
}

export const isUnread = (result: RowResult | undefined): boolean => !result || result.status === 'unread'

/** Reads the rows that `before` lacks, at its block. */
async function readRest(
  network: Network,
  { fn, rows, assumed, ...call }: BulkRequest,
  before: BulkProgress,
  signal: AbortSignal,
  show: (progress: BulkProgress) => void,
): Promise<void> {
  let progress = before
  const advance = (changes: Partial<BulkProgress>): void => {
    progress = { ...progress, ...changes }
    if (!signal.aborted) show(progress)
  }
  advance({ state: 'running', problem: undefined })
  try {
    if (progress.block === 'latest' && !network.unavailable.pastBlocks) {
      advance({ block: await latestBlock(network.rpc, signal) })
    }
    const wanted = rows.flatMap((_, row) => (isUnread(before.results[row]) ? [row] : []))
    const inputs = wanted.map((row) => calldataOf(fn, rows[row] ?? []))
    await readRows(
      assumed?.rpc ?? network.rpc,
      { ...call, chainId: network.chainId, block: progress.block, inputs },
      fn.outputs,
      {
        signal,
        onRows(answers) {
          const results = [...progress.results]
          for (const [at, result] of answers) results[wanted[at] as number] = result
          advance({ results })
        },
      },
    )
    advance({ state: 'done' })
  } catch (error) {
    advance({ state: 'failed', problem: errorMessage(error) })
  }
}

/** Runs a request until it ends, is cancelled or the component goes. */
export function useBulkRead(network: Network, request: BulkRequest): BulkProgress & { cancel(): void; resume(): void } {
  const [start, setStart] = useState<BulkProgress>(() => ({
    state: 'running',
    block: request.block,
    results: request.rows.map(() => undefined),
  }))
  const [progress, setProgress] = useState(start)
  const running = useRef<AbortController>(undefined)

  useEffect(() => {
    const own = new AbortController()
    running.current = own
    void readRest(network, request, start, own.signal, setProgress)
    return () => own.abort()
  }, [network, request, start])

  return {
    ...progress,
    cancel() {
      running.current?.abort()
      setProgress((last) => ({ ...last, state: 'cancelled' }))
    },
    resume: () => setStart(progress),
  }
}
