import type { RpcError } from '../rpc/rpcError'
import { lengthOf } from './blockRanges'

const FIRST_SPAN = 128
/** Enough to be efficient, and few enough to parse between two frames. */
const LOGS_PER_ANSWER = 2000
const MAX_GROWTH = 16
/** Successes after which a limit that was only inferred is tested again. */
const PATIENCE = { results: 4, range: 24 }

/** Learns how many blocks to ask for at once. */
export class SpanSizer {
  #wish = FIRST_SPAN
  #statedCap = Number.POSITIVE_INFINITY
  #inferred?: { span: number; cause: keyof typeof PATIENCE; successes: number }
  #longestAccepted = 0
  #mostLogs = 0

  get span(): number {
    return Math.min(this.#wish, this.#statedCap, this.#inferred?.span ?? Number.POSITIVE_INFINITY)
  }

  /** A span far beyond any that has worked is tried alone, so that a refusal wastes one request. */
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
    // A scrap at the edge of a range, or one new block, says little about what a whole span would bring.
    if (length * 2 < this.span && logCount <= LOGS_PER_ANSWER) return
    this.#wish = fitting

    const inferred = this.#inferred
    if (!inferred) return
    const isSparse = inferred.cause === 'results' && logCount * 8 <= this.#mostLogs
    if (isSparse || ++inferred.successes >= PATIENCE[inferred.cause]) {
      this.#inferred = { ...inferred, span: Math.max(inferred.span, length * (isSparse ? 4 : 2)), successes: 0 }
    }
  }

  refused(length: number, { kind, maxBlocks, suggestedRange, tooManyResults }: RpcError): void {
    // A cap that the refused request already kept to is not the real one.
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

  /** What was learnt from failures that were not about size at all must not slow a retry. */
  forgetInferred(): void {
    this.#inferred = undefined
  }
}
