import { type UseQueryResult, useQuery } from '@tanstack/react-query'
import { useEffect, useRef, useState } from 'react'
import type { Address } from 'viem'
import type { Listing, ListOptions } from '@/core/contract/governance/listWaiting'
import { listingQuery } from '@/hooks/queries/governance'
import { useTip } from '@/hooks/useHead'
import { useNetwork } from '@/hooks/useNetwork'

interface LiveListing {
  query: UseQueryResult<Listing>
  /** Whether the past is being scanned. Following new blocks does not count. */
  isScanning: boolean
  progress?: { scanned: number; total: number }
  /** Ends the scan. What it has found is still confirmed and shown. */
  cancel(): void
  scanRest(): void
}

/** What waits in a contract, kept current block by block. */
export function useListing(address: Address): LiveListing {
  const [progress, setProgress] = useState<LiveListing['progress']>()
  const [isScanningRest, setScanningRest] = useState(false)
  const stopper = useRef<AbortController>(undefined)
  const wantsRest = useRef(false)

  function takeOptions(): ListOptions {
    stopper.current = new AbortController()
    return { stop: stopper.current.signal, scansRest: wantsRest.current, onProgress: setProgress }
  }
  const query = useQuery(listingQuery(useNetwork(), address, takeOptions))
  const { data, isFetching, refetch } = query

  // A block that arrives during a fetch is picked up after it, so that a long scan is never started again.
  const tip = useTip()
  const fetchedAt = useRef(tip)
  useEffect(() => {
    if (isFetching || fetchedAt.current === tip) return
    fetchedAt.current = tip
    void refetch()
  }, [tip, isFetching, refetch])

  async function scanRest(): Promise<void> {
    wantsRest.current = true
    setProgress(undefined)
    setScanningRest(true)
    await refetch()
    wantsRest.current = false
    setScanningRest(false)
  }

  return {
    query,
    isScanning: isScanningRest || (isFetching && !data),
    progress,
    cancel: () => stopper.current?.abort(),
    scanRest: () => void scanRest(),
  }
}
