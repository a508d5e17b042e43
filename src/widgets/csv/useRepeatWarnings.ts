import { useMemo } from 'react'
import type { RowCall } from '@/core/formats/payout/readPayout'
import { type EarlierCall, repeatWarnings } from '@/core/formats/payout/repeats'
import { useNetwork } from '@/hooks/useNetwork'
import { useObservable } from '@/hooks/useObservable'
import { useQueuedCalls } from '@/hooks/useQueuedCalls'
import { activity, entryCalls, isUnsettled } from '@/store/activity'
import { progressOf, type QueueStatus } from '@/wallet/queue/progress'

const STANDINGS: Record<QueueStatus, EarlierCall['standing']> = {
  unsent: 'queued',
  failed: 'queued',
  open: 'unsettled',
  doubtful: 'unsettled',
  done: 'sent',
}

/** Compares a file's calls with each other, with the queue, and with what this browser has sent on the network. */
export function useRepeatWarnings(calls: readonly RowCall[]): string[] {
  const network = useNetwork()
  const entries = useObservable(activity)
  const queued = useQueuedCalls(network)
  return useMemo(() => {
    const sent = [...entries.values()].flatMap((entry): EarlierCall[] => {
      const standing = entry.state === 'confirmed' ? 'sent' : isUnsettled(entry) && 'unsettled'
      if (!standing || entry.networkKey !== network.key) return []
      return entryCalls(entry).map((call) => ({ ...call, standing, at: entry.createdAt }))
    })
    const waiting = queued.map((call) => ({ ...call, standing: STANDINGS[progressOf(call, network).status] }))
    return repeatWarnings(calls, [...sent, ...waiting])
  }, [calls, entries, queued, network])
}
