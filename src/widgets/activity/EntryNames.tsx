import { type ReactNode, useMemo } from 'react'
import { callTargets } from '@/core/contract/names/nameTargets'
import { type ActivityEntry, entryCalls } from '@/store/activity'
import { NamesProvider } from '@/widgets/names/NamesProvider'

/** Finds names for what an entry shows: its calls, its events and its revert. */
export function EntryNames({ entry, children }: { entry: ActivityEntry; children: ReactNode }): ReactNode {
  const { id, mined, revert } = entry
  // biome-ignore lint/correctness/useExhaustiveDependencies: an entry is written anew at each step, while its calls stay.
  const targets = useMemo(() => {
    const calls = entryCalls(entry)
    return callTargets(calls, mined?.logs, revert?.data ? [{ address: calls[0]?.to, data: revert.data }] : [])
  }, [id, mined?.hash, revert?.data])
  return (
    <NamesProvider targets={targets} mined>
      {children}
    </NamesProvider>
  )
}
