import type { RpcError } from '../rpc/rpcError'
import { type BlockRange, blockCount, clip, lengthOf, type RangeSet, subtract } from './blockRanges'
import { type ChainLog, logsIn } from './chainLog'
import type { Gap } from './gaps'
import type { Header } from './header'
import type { RangeReader } from './rangeReader'
import type { ScannedLogs } from './scannedLogs'
import type { ScanPlan } from './scanPlan'

export type ScanStatus =
  | 'starting'
  | 'scanning'
  | 'paused'
  /** One stretch (see scanPlan.ts) is done, and older blocks wait for the user to ask. */
  | 'resting'
  /** `MAX_LOGS` is reached. */
  | 'full'
  /** Every block is either covered or in a gap. */
  | 'done'

/** What the events panel shows of a scan. Logs, ranges and gaps are clipped to the chosen block range. */
export interface FeedState {
  status: ScanStatus
  /** Whether any `eth_getLogs` is under way, for past or new blocks. */
  isReading: boolean
  logs: readonly ChainLog[]
  covered: RangeSet
  /** The covered blocks that are so new that they will be read once more. */
  provisional: RangeSet
  gaps: readonly Gap[]
  scope?: BlockRange
  /** From 0 to 1, when the scan has a known end. */
  progress?: number
  creation?: number
  head?: Header
  /** Why the last look for new blocks failed. */
  headError?: RpcError
}

export const NOTHING_YET: FeedState = {
  status: 'starting',
  isReading: false,
  logs: [],
  covered: [],
  provisional: [],
  gaps: [],
}

function statusOf(plan: ScanPlan, reader: RangeReader, head: number): ScanStatus {
  const unread = subtract(plan.unread(head), reader.gaps)
  const history = clip(unread, { to: plan.liveFrom - 1 })
  if (plan.isFull && unread.length > 0) return 'full'
  if (history.length === 0) return 'done'
  if (plan.paused) return 'paused'
  const isReading = blockCount(subtract(history, reader.running)) < blockCount(history)
  return isReading || plan.history(head, reader.gaps).length > 0 ? 'scanning' : 'resting'
}

export function feedState(
  scanned: ScannedLogs,
  plan: ScanPlan,
  reader: RangeReader,
  head: Header | undefined,
  headError: RpcError | undefined,
): FeedState {
  // Stored logs stay hidden until the chain has been seen to be the one that they came from.
  if (!head) return { ...NOTHING_YET, headError }
  const scope = plan.scope(head.number)
  const covered = clip(scanned.covered, scope)
  return {
    status: statusOf(plan, reader, head.number),
    isReading: reader.running.length > 0,
    logs: logsIn(scanned.logs, scope),
    covered,
    provisional: clip(scanned.provisional, scope),
    gaps: reader.gaps.flatMap((gap) => subtract(clip([gap], scope), covered).map((range) => ({ ...gap, ...range }))),
    scope,
    progress: plan.isBounded ? blockCount(covered) / Math.max(1, lengthOf(scope)) : undefined,
    creation: plan.creation,
    head,
    headError,
  }
}
