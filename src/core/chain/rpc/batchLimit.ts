import type { RpcError } from './rpcError'

/** A batch holds fifty reads and the request for the head. */
const LARGEST = 51

/** BNB Chain's RPCs word their refusal of logs in a batch as a rate limit. */
export const refusesBatches = ({ kind, message }: RpcError): boolean =>
  kind === 'rateLimit' && /in batch/i.test(message)

/** How many calls an endpoint takes in one batch. What is learnt expires, so that one bad moment does not last. */
export class BatchLimit {
  /** Whether the endpoint has ever answered a batch. */
  hasWorked = false
  #size = LARGEST
  #until = 0

  get size(): number {
    return Date.now() < this.#until ? this.#size : LARGEST
  }

  lower(size: number, forMs: number): void {
    this.#size = Math.max(1, Math.min(size, this.size))
    this.#until = Math.max(this.#until, Date.now() + forMs)
  }
}
