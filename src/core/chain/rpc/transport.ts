import { sleep } from '../../lib/sleep'
import { Endpoint, type Exchange, type Timeouts } from './endpoint'
import type { RpcErrorKind } from './failureKinds'
import { HealthTracker } from './healthTracker'
import { createHttpClient, type HttpClient } from './httpClient'
import type { RequestOptions, Rpc, RpcRequest } from './rpc'
import { RpcError } from './rpcError'

export type Transport = Required<Rpc>

export interface TransportOptions {
  /** In order of preference. */
  urls: readonly string[]
  chainId: number
  /** For nodes that need more than plain JSON-RPC. */
  connect?(url: string): HttpClient
  /** Seconds. An older head counts as behind; leave it out for chains that mine on demand. */
  maxHeadAge?: number
  timeouts?: Timeouts
}

const TIMEOUTS: Timeouts = { requestMs: 30_000, silenceMs: 3000, probeMs: 4000 }
const AVOID_MS = 30_000
const RATE_LIMIT_WAITS_MS = [250, 500, 1000, 2000, 4000]
const RECONNECT_WAITS_MS = [100, 400]
/** A longer `Retry-After` is reported rather than waited out. */
const MAX_WAIT_MS = 12_000
/** An endpoint that took longer than this to fail is not given another go. */
const QUICK_FAILURE_MS = 2000

const OUT_OF_SERVICE: readonly RpcErrorKind[] = ['unreachable', 'refused', 'wrongChain']
const ANOTHER_MAY_SERVE: readonly RpcErrorKind[] = ['unsupported', 'pruned', 'behind', 'limited', 'timeout']

const sends = ({ method }: RpcRequest): boolean => /^(eth|wallet|personal)_send|^wallet\/broadcast/.test(method)

/** An `Rpc` over HTTP, with timeouts, back-off, fallback URLs and a check of each one's chain. */
export function createTransport({
  urls,
  chainId,
  connect = createHttpClient,
  maxHeadAge,
  timeouts = TIMEOUTS,
}: TransportOptions): Transport {
  const endpoints = urls.map((url) => new Endpoint(connect(url), chainId, timeouts))
  const health = new HealthTracker(endpoints[0]?.host ?? '', maxHeadAge)

  /** The endpoint that can be asked soonest; among equals, one without recent trouble, then the first listed. */
  function choose(candidates: ReadonlySet<Endpoint>, method: string): Endpoint | undefined {
    const now = Date.now()
    const wait = (endpoint: Endpoint): number => Math.max(0, endpoint.limitedUntil - now)
    const trouble = ({ avoidUntil, avoidFor }: Endpoint): number =>
      (avoidUntil > now ? 2 : 0) + ((avoidFor.get(method) ?? 0) > now ? 1 : 0)
    return endpoints
      .filter((endpoint) => candidates.has(endpoint))
      .sort((a, b) => wait(a) - wait(b) || trouble(a) - trouble(b))[0]
  }

  async function dispatch<Result>(
    requests: readonly RpcRequest[],
    exchange: Exchange<Result>,
    signal?: AbortSignal,
  ): Promise<Result> {
    const [first = { method: '' }] = requests
    const candidates = new Set(endpoints)
    const dropped = new Set<Endpoint>()
    const failures = new Map<Endpoint, RpcError>()
    const rateLimitWaits = [...RATE_LIMIT_WAITS_MS]
    const reconnectWaits = [...RECONNECT_WAITS_MS]

    for (;;) {
      signal?.throwIfAborted()
      const endpoint = choose(candidates, first.method)
      if (!endpoint) {
        const wait = reconnectWaits.shift()
        if (dropped.size === 0 || wait === undefined) throw giveUp(failures)
        await sleep(wait, signal)
        for (const again of dropped) candidates.add(again)
        dropped.clear()
        continue
      }

      const { host } = endpoint
      const wait = endpoint.limitedUntil - Date.now()
      if (wait > MAX_WAIT_MS) {
        const message = `${host} is limiting requests, and asks for a pause of ${Math.ceil(wait / 1000)} seconds.`
        failures.set(endpoint, new RpcError('rateLimit', message, { retryAfterMs: wait }))
        candidates.delete(endpoint)
        continue
      }
      // The jitter keeps requests that waited together from hitting the limit together again.
      if (wait > 0) await sleep(wait * (1 + Math.random() / 4), signal)

      const startedAt = Date.now()
      let sent = false
      try {
        if (requests.some(sends)) {
          await endpoint.verify()
          sent = true
        }
        const result = await endpoint.run(exchange, signal)
        if (!Array.isArray(result) && health.observe(host, first, result)) endpoint.avoidUntil = Date.now() + AVOID_MS
        health.answered(host)
        return result
      } catch (error) {
        signal?.throwIfAborted()
        if (!(error instanceof RpcError)) throw error
        failures.set(endpoint, error)
        if (error.kind === 'rateLimit') {
          const backOff = rateLimitWaits.shift()
          if (backOff === undefined) candidates.delete(endpoint)
          endpoint.limitedUntil = Math.max(endpoint.limitedUntil, Date.now() + (error.retryAfterMs ?? backOff ?? 0))
          health.report({ state: 'rateLimited', host, cause: error.message })
        } else if (OUT_OF_SERVICE.includes(error.kind)) {
          candidates.delete(endpoint)
          endpoint.avoidUntil = Date.now() + AVOID_MS
          if (error.kind === 'unreachable' && Date.now() - startedAt < QUICK_FAILURE_MS) dropped.add(endpoint)
        } else if (ANOTHER_MAY_SERVE.includes(error.kind)) {
          candidates.delete(endpoint)
          endpoint.avoidFor.set(first.method, Date.now() + AVOID_MS)
        } else {
          health.answered(host)
          throw error
        }
        if (sent) throw error
      }
    }
  }

  /** Prefers what a working endpoint said about the request to the news that another one is down. */
  function giveUp(failures: ReadonlyMap<Endpoint, RpcError>): RpcError {
    const all = [...failures]
    const rank = ({ kind }: RpcError): number =>
      OUT_OF_SERVICE.includes(kind) ? 3 : kind === 'unsupported' ? 2 : kind === 'pruned' ? 1 : 0
    const [endpoint, error] = all.sort(([, a], [, b]) => rank(a) - rank(b))[0] ?? []
    if (!endpoint || !error) return new RpcError('unreachable', 'This network has no RPC URL.')
    const { host } = endpoint
    if (OUT_OF_SERVICE.includes(error.kind)) {
      for (const [failed] of all) failed.forgetChain()
      health.report({ state: 'down', host, cause: error.message })
    } else if (error.kind !== 'rateLimit' && error.kind !== 'timeout') {
      health.answered(host)
    }
    return error
  }

  return {
    health,
    request<Result>(method: string, params: readonly unknown[] = [], options?: RequestOptions) {
      const request = { method, params }
      const exchange: Exchange<unknown> = (client, signal) => client.call(request, signal, options?.maxBytes)
      return dispatch([request], exchange, options?.signal) as Promise<Result>
    },
    async batch<Result>(requests: readonly RpcRequest[], options?: RequestOptions) {
      if (requests.length === 0) return []
      const results = await dispatch(requests, (client, signal) => client.batch(requests, signal), options?.signal)
      return results as (Result | RpcError)[]
    },
  }
}
