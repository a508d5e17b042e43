import { Pause, Play } from 'lucide-react'
import type { ReactNode } from 'react'
import { blocksText } from '@/core/chain/logs/blockRanges'
import type { FeedState } from '@/core/chain/logs/feedState'
import type { LogFeed } from '@/core/chain/logs/logFeed'
import { MAX_LOGS } from '@/core/chain/logs/scanPlan'
import { counted, grouped } from '@/core/lib/words'
import { Button } from '@/ui/Button'
import { Spinner } from '@/ui/Spinner'

interface ScanStatusProps {
  feed: LogFeed
  state: FeedState
  /** How many of the logs pass the filter; `undefined` while that is being worked out. */
  matching: number | undefined
}

function summary({ logs, covered, creation, status }: FeedState, matching: number | undefined): string {
  if (covered.length === 0) return 'No blocks covered yet'
  const isAll = matching === undefined || matching === logs.length
  const reachesCreation = status === 'done' && covered[0]?.from === creation
  const count = `${isAll ? '' : `${grouped(matching)} of `}${counted(logs.length, 'event')}`
  return `${count} in ${blocksText(covered)}${reachesCreation ? ', since the contract’s creation' : ''}`
}

/** Always says which blocks the rows come from, and offers what can be done about the rest. */
export function ScanStatus({ feed, state, matching }: ScanStatusProps): ReactNode {
  const { status, progress, provisional } = state
  const isScanning = status === 'scanning'
  const isUnderWay = isScanning || status === 'paused'
  const label = isScanning ? 'Pause' : isUnderWay ? 'Resume' : 'Scan further'
  return (
    <div className="relative flex min-h-9 shrink-0 flex-wrap items-center gap-x-2 border-line border-t py-1 pr-2 pl-3 text-muted text-xs">
      {isUnderWay && progress !== undefined && (
        <div
          role="progressbar"
          aria-label="Blocks scanned"
          aria-valuenow={Math.floor(progress * 100)}
          className="absolute -top-px left-0 h-0.5 bg-accent"
          style={{ width: `${progress * 100}%` }}
        />
      )}
      {isScanning && <Spinner />}
      <p
        className="mr-auto tabular-nums"
        title={
          provisional.length > 0
            ? `Will be read once more, in case the node lagged: ${blocksText(provisional)}`
            : undefined
        }
      >
        {summary(state, matching)}
        {status === 'full' && `. Stopped at the limit of ${grouped(MAX_LOGS)} events: choose a range or a filter.`}
      </p>
      {(isUnderWay || status === 'resting') && (
        <div className="flex gap-1">
          <Button
            size="sm"
            icon={isScanning ? Pause : Play}
            onClick={() => (isScanning ? feed.pause() : feed.resume())}
          >
            {label}
          </Button>
          {status === 'resting' && (
            <Button size="sm" onClick={() => feed.scanToCreation()}>
              Scan to creation
            </Button>
          )}
        </div>
      )}
    </div>
  )
}
