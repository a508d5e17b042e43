import type { RpcError } from '../rpc/rpcError'
import { lengthOf } from './blockRanges'

const FIRST_SPAN = 128
/** The number of logs to aim for in one answer: few requests, yet quick enough to parse without freezing the page. */
const LOGS_PER_ANSWER = 2000
const MAX_GROWTH = 16
/** By what the provider limited: how many requests must succeed before a guessed limit is doubled. */
const SUCCESSES_TO_GROW = { results: 4, range: 24 }

/** Learns how many blocks (the span) to ask for in one `eth_getLogs`, from the provider's answers and errors. */
export class RangeSizer {
  #preferredSpan = FIRST_SPAN
  #statedCap = Number.POSITIVE_INFINITY
  #inferred?: { span: number; cause: keyof typeof SUCCESSES_TO_GROW; successes: number }
  #longestAccepted = 0
  #mostLogs = 0

  get span(): number {
    return Math.min(this.#preferredSpan, this.#statedCap, this.#inferred?.span ?? Number.POSITIVE_INFINITY)
  }

  /** Whether a span is over twice any that has worked. Only one such request runs at a time, since it may fail. */
  isUntried(length: number): boolean {
    return length > 2 * this.#longestAccepted
  }

  get hasSucceeded(): boolean {
    return this.#longestAccepted > 0
  }

  accepted(length: number, logCount: number): void {
    this.#longestAccepted = Math.max(this.#longestAccepted, length)
    this.#mostLogs = Math.max(this.#mostLogs, logCount)
    const fitting = Math.ceil(length * Math.min(MAX_GROWTH, LOGS_PER_ANSWER / logCount))
    // A request much shorter than the span, such as one new block, is too small a sample to resize by.
    if (length * 2 < this.span && logCount <= LOGS_PER_ANSWER) return
    this.#preferredSpan = fitting

    const inferred = this.#inferred
    if (!inferred) return
    const isSparse = inferred.cause === 'results' && logCount * 8 <= this.#mostLogs
    if (isSparse || ++inferred.successes >= SUCCESSES_TO_GROW[inferred.cause]) {
      this.#inferred = { ...inferred, span: Math.max(inferred.span, length * (isSparse ? 4 : 2)), successes: 0 }
    }
  }

  refused(length: number, { kind, maxBlocks, suggestedRange, tooManyResults }: RpcError): void {
    // Believe a stated block limit only if the request really exceeded it.
    if (maxBlocks !== undefined && maxBlocks < length && !tooManyResults) {
      this.#statedCap = Math.min(this.#statedCap, maxBlocks)
      return
    }
    const suggested = suggestedRange ? lengthOf(suggestedRange) : 0
    // Each timeout costs a long wait, so back away from it faster.
    const shorter = Math.ceil(length / (kind === 'timeout' ? 8 : 2))
    const span = Math.min(this.span, suggested > 0 && suggested < length ? suggested : shorter)
    this.#inferred = { span, cause: tooManyResults ? 'results' : 'range', successes: 0 }
  }

  /** Drops the guessed limit, for when the failures behind it turn out to have been an outage. */
  forgetInferred(): void {
    this.#inferred = undefined
  }
}
