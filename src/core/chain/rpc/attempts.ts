import type { Endpoint } from './endpoint'
import type { RpcErrorKind } from './failureKinds'
import type { RpcRequest } from './rpc'
import { NotAsked, type RpcError } from './rpcError'

export const AVOID_MS = 30_000
const RATE_LIMIT_WAITS_MS = [250, 500, 1000, 2000, 4000]
const RETRY_WAITS_MS = [100, 400]
/** These waits are added for a block that is known to exist, or an error that says that it will pass. */
const PATIENT_WAITS_MS = [1000, 2000]
/** An endpoint that took longer than this to fail is not given another go. */
const QUICK_FAILURE_MS = 2000

export const OUT_OF_SERVICE: readonly RpcErrorKind[] = ['unreachable', 'refused', 'wrongChain']
const PASSING: readonly RpcErrorKind[] = ['temporary', 'behind']
const ANOTHER_MAY_SERVE: readonly RpcErrorKind[] = ['unsupported', 'pruned', 'limited', 'timeout']
/** Failures that are not the request's last word. Of several in one batch, the first here decides what comes next. */
export const RETRIED: readonly RpcErrorKind[] = ['rateLimit', ...OUT_OF_SERVICE, ...PASSING, ...ANOTHER_MAY_SERVE]

/** Which endpoint to ask next about some requests, and when to stop. */
export class Attempts {
  readonly #endpoints: readonly Endpoint[]
  readonly #candidates: Set<Endpoint>
  /** Endpoints that get another go once all the others have failed too. */
  readonly #resting = new Set<Endpoint>()
  #rateLimits = 0
  #rounds = 0

  constructor(endpoints: readonly Endpoint[]) {
    this.#endpoints = endpoints
    this.#candidates = new Set(endpoints)
  }

  get isLastResort(): boolean {
    return this.#candidates.size === 1
  }

  /** The endpoint that can be asked soonest; among equals, one without recent trouble, then the first listed. */
  choose(requests: readonly RpcRequest[]): Endpoint | undefined {
    const now = Date.now()
    const wait = (endpoint: Endpoint): number => Math.max(0, endpoint.limitedUntil - now)
    const trouble = ({ avoidUntil, avoidFor }: Endpoint): number =>
      (avoidUntil > now ? 2 : 0) + (requests.some(({ method }) => (avoidFor.get(method) ?? 0) > now) ? 1 : 0)
    return this.#endpoints
      .filter((endpoint) => this.#candidates.has(endpoint))
      .sort((a, b) => wait(a) - wait(b) || trouble(a) - trouble(b))[0]
  }

  /** Brings back the endpoints whose failure may pass, and gives the wait before them; `undefined` to give up. */
  nextRound(isPatient: boolean): number | undefined {
    if (this.#resting.size === 0) return undefined
    for (const endpoint of this.#resting) this.#candidates.add(endpoint)
    this.#resting.clear()
    return [...RETRY_WAITS_MS, ...(isPatient ? PATIENT_WAITS_MS : [])][this.#rounds++]
  }

  drop(endpoint: Endpoint): void {
    this.#candidates.delete(endpoint)
  }

  /** Part of a batch was answered, so a limit on the rate is letting it through bit by bit. */
  progressed(): void {
    this.#rateLimits = 0
  }

  failed(endpoint: Endpoint, requests: readonly RpcRequest[], error: RpcError, tookMs: number): void {
    const { kind, retryAfterMs } = error
    if (kind === 'rateLimit') {
      const backOff = error instanceof NotAsked ? 0 : RATE_LIMIT_WAITS_MS[this.#rateLimits++]
      if (backOff === undefined) this.drop(endpoint)
      endpoint.pause(retryAfterMs ?? backOff ?? 0)
      return
    }
    this.drop(endpoint)
    if (OUT_OF_SERVICE.includes(kind)) endpoint.avoidUntil = Date.now() + AVOID_MS
    else for (const { method } of requests) endpoint.avoidFor.set(method, Date.now() + AVOID_MS)
    if (PASSING.includes(kind) || (kind === 'unreachable' && tookMs < QUICK_FAILURE_MS)) this.#resting.add(endpoint)
  }
}
