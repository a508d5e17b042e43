import { type BlockRange, clip, type RangeSet, subtract, union } from './blockRanges'
import { type ChainLog, logsIn, mergeLogs } from './chainLog'
import type { Checkpoint } from './checkpoints'

/** The block of the newest log in an `eth_getLogs` answer. If its hash is not canonical, the answer came from a fork. */
export interface ReorgCheck extends Checkpoint {
  /** The first block to read again in that case. */
  answerFrom: number
}

/**
 * The logs read so far, and the blocks that were asked for (`covered`).
 *
 * A lagging node behind a load balancer may silently leave out blocks that it lacks. So a block is `settled` only once
 * an answer has a log at or above it, or once every node should have it. Until then it is `provisional`, and read again.
 */
export class ScannedLogs {
  logs: readonly ChainLog[] = []
  covered: RangeSet = []
  settled: RangeSet = []
  reorgChecks: ReorgCheck[] = []

  get provisional(): RangeSet {
    return subtract(this.covered, this.settled)
  }

  /** Stores the answers for a range, one per topic filter. `syncedUpTo` is its value when the requests were sent. */
  record(range: BlockRange, answers: readonly (readonly ChainLog[])[], syncedUpTo: number): void {
    const newest = answers.map((logs) => mergeLogs([], logs)[0])
    const provenUpTo = Math.min(...newest.map((log) => log?.blockNumber ?? -1))
    this.logs = mergeLogs(this.logs, answers.flat())
    this.covered = union(this.covered, [range])
    this.settled = union(this.settled, clip([range], { to: Math.max(provenUpTo, syncedUpTo) }))
    for (const log of newest) {
      if (!log || log.blockNumber <= syncedUpTo) continue
      this.reorgChecks.push({
        number: log.blockNumber,
        hash: log.blockHash,
        answerFrom: Math.max(range.from, syncedUpTo + 1),
      })
    }
  }

  restore(ranges: RangeSet, logs: readonly ChainLog[]): void {
    this.logs = logs
    this.covered = ranges
    this.settled = ranges
  }

  dropAbove(block: number): void {
    this.logs = logsIn(this.logs, { to: block })
    this.covered = clip(this.covered, { to: block })
    this.settled = clip(this.settled, { to: block })
    this.reorgChecks = this.reorgChecks.filter(({ answerFrom }) => answerFrom <= block)
  }
}
