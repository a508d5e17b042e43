import { CircleDashed, Radio, SearchX } from 'lucide-react'
import type { ReactNode } from 'react'
import type { FeedState } from '@/core/chain/logs/feedState'
import { EmptyState } from '@/ui/EmptyState'
import { Spinner } from '@/ui/Spinner'

/** Says "no events" only of blocks that were all read. */
export function NoRows({ state, isFiltered }: { state: FeedState; isFiltered: boolean }): ReactNode {
  const { status, gaps, headError, scope, isReading, covered } = state
  if (gaps.length > 0 || headError) return <div className="flex-1" />
  if (status === 'starting' || status === 'scanning' || (isReading && covered.length === 0)) {
    return (
      <div className="m-auto p-6">
        <Spinner>Looking for events</Spinner>
      </div>
    )
  }
  if (scope && scope.from > scope.to) {
    return (
      <EmptyState icon={CircleDashed} title="The chain has not reached this range">
        Choose an earlier range, or wait for it.
      </EmptyState>
    )
  }
  if (status !== 'done') {
    return (
      <EmptyState icon={CircleDashed} title="Nothing in the blocks scanned so far">
        Older blocks have not been looked at. Scan on, or choose a range.
      </EmptyState>
    )
  }
  return isFiltered ? (
    <EmptyState icon={SearchX} title="No events match">
      Loosen the filters or the range to see more.
    </EmptyState>
  ) : (
    <EmptyState icon={Radio} title="No events yet">
      They appear here as soon as the contract emits them.
    </EmptyState>
  )
}
