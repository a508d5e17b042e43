import { type BlockRange, clip, type RangeSet, subtract, union } from './blockRanges'
import { type ChainLog, logsIn, mergeLogs } from './chainLog'
import type { Checkpoint } from './trail'

/** The newest block of an answer, to be compared with the chain: if it is orphaned, so may the answer be. */
export interface Witness extends Checkpoint {
  /** Where the part of the answer that forks could disagree on begins. */
  answerFrom: number
}

/**
 * What has been read. A node that lags behind a load balancer may cut a range short without saying so, so blocks are
 * `settled` only once the answer proves that the node had them, or once they are old enough for every node to.
 */
export class Ledger {
  logs: readonly ChainLog[] = []
  covered: RangeSet = []
  settled: RangeSet = []
  witnesses: Witness[] = []

  get provisional(): RangeSet {
    return subtract(this.covered, this.settled)
  }

  /** `oldUpTo` is the newest block that was already old when the request was sent. */
  record(range: BlockRange, answers: readonly (readonly ChainLog[])[], oldUpTo: number): void {
    const newest = answers.map((logs) => mergeLogs([], logs)[0])
    const provenUpTo = Math.min(...newest.map((log) => log?.blockNumber ?? -1))
    this.logs = mergeLogs(this.logs, answers.flat())
    this.covered = union(this.covered, [range])
    this.settled = union(this.settled, clip([range], { to: Math.max(provenUpTo, oldUpTo) }))
    for (const log of newest) {
      if (!log || log.blockNumber <= oldUpTo) continue
      this.witnesses.push({
        number: log.blockNumber,
        hash: log.blockHash,
        answerFrom: Math.max(range.from, oldUpTo + 1),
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
    this.witnesses = this.witnesses.filter(({ answerFrom }) => answerFrom <= block)
  }
}
