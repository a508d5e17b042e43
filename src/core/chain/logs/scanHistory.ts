import type { Rpc } from '../rpc/rpc'
import { blockCount, type RangeSet, subtract } from './blockRanges'
import type { ChainLog } from './chainLog'
import type { Emitters, LogQuery } from './fetchLogs'
import type { Gap } from './gaps'
import { RangeReader } from './rangeReader'
import { ScannedLogs } from './scannedLogs'

export interface History {
  logs: readonly ChainLog[]
  covered: RangeSet
  gaps: readonly Gap[]
  /** Why it ended before it had tried every block. `span` means that the RPC's ranges are too short ever to finish. */
  cutBy?: 'stop' | 'maxRanges' | 'maxLogs' | 'span'
}

interface ScanHistoryOptions {
  query: LogQuery<Emitters>
  blocks: RangeSet
  maxRanges: number
  maxLogs: number
  /** Ends the scan with what it has. */
  stop?: AbortSignal
  onProgress?(covered: RangeSet): void
}

/** After this many ranges the reader has learnt what the RPC allows. */
const RANGES_TO_LEARN = 30
/** A long chain is not worth scanning in ranges shorter than this. */
const SHORTEST_USEFUL_SPAN = 500

/** Reads past logs once, newest first. It never rejects: blocks that it could not read are left out of `covered`. */
export function scanHistory(rpc: Rpc, options: ScanHistoryOptions): Promise<History> {
  const { query, blocks, maxRanges, maxLogs, stop, onProgress } = options
  const scanned = new ScannedLogs()
  const newest = blocks.at(-1)?.to ?? 0
  const reader = new RangeReader({ rpc, query, scanned, syncedUpTo: () => newest, onDone: advance })
  let ranges = 0
  let hasRetried = false
  let settle: (history: History) => void

  function finish(cutBy?: History['cutBy']): void {
    stop?.removeEventListener('abort', advance)
    reader.cancel()
    settle({ logs: scanned.logs, covered: scanned.covered, gaps: reader.gaps, cutBy })
  }

  function whyCut(untried: RangeSet): History['cutBy'] {
    if (untried.length === 0) return undefined
    if (stop?.aborted) return 'stop'
    if (scanned.logs.length >= maxLogs) return 'maxLogs'
    if (ranges >= maxRanges) return 'maxRanges'
    const { span } = reader.sizer
    const isHopeless = span < SHORTEST_USEFUL_SPAN && blockCount(untried) / span > maxRanges
    return ranges >= RANGES_TO_LEARN && isHopeless ? 'span' : undefined
  }

  function advance(): void {
    onProgress?.(scanned.covered)
    const unread = subtract(blocks, scanned.covered)
    // Behind a load balancer one node often lacks the newest block for a moment, so those blocks get a second try.
    if (!hasRetried && reader.running.length === 0 && subtract(unread, reader.gaps).length === 0) {
      hasRetried = true
      reader.retry(({ error }) => error.kind === 'behind' || error.kind === 'temporary')
    }
    const cutBy = whyCut(subtract(unread, reader.gaps))
    if (!cutBy) while (reader.startNext(unread)) ranges++
    if (cutBy || reader.running.length === 0) finish(cutBy)
  }

  return new Promise((resolve) => {
    settle = resolve
    stop?.addEventListener('abort', advance)
    advance()
  })
}
