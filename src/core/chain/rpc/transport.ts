import { sleep } from '../../lib/sleep'
import { MalformedAnswer } from './answerShapes'
import { Attempts, AVOID_MS, OUT_OF_SERVICE, RETRIED } from './attempts'
import { blockOf } from './blockEvidence'
import { Endpoint, type RunOptions, type Timeouts } from './endpoint'
import { isRecord } from './errorLayers'
import { exchange } from './exchange'
import { gather } from './gather'
import { HealthTracker } from './healthTracker'
import { createHttpClient, type HttpClient } from './httpClient'
import { isQuickRead, sends } from './methods'
import type { RequestOptions, Rpc, RpcRequest } from './rpc'
import { NotAsked, RpcError } from './rpcError'

export type Transport = Required<Rpc>

export interface TransportOptions {
  /** The URLs are in order of preference. */
  urls: readonly string[]
  chainId: number
  /** A node that needs more than plain JSON-RPC brings its own client. */
  connect?(url: string): HttpClient
  /** A head that is older than this many seconds counts as behind. Leave it out for chains that mine on demand. */
  maxHeadAge?: number
  timeouts?: Timeouts
}

const TIMEOUTS: Timeouts = { requestMs: 30_000, silenceMs: 3000, probeMs: 4000 }
/** A longer `Retry-After` is reported rather than waited out. */
const MAX_WAIT_MS = 12_000

const MAX_HASHES = 200

const hashIn = ({ params }: RpcRequest): string => String(params?.[0]).toLowerCase()

/** Transactions that a node has lately placed in a block. A null receipt for one of them does not mean "pending". */
class MinedHashes {
  #hashes: string[] = []

  observe(request: RpcRequest, answer: unknown): void {
    if (request.method !== 'eth_getTransactionByHash') return
    const hash = hashIn(request)
    const others = this.#hashes.filter((other) => other !== hash).slice(-MAX_HASHES)
    this.#hashes = isRecord(answer) && answer.blockNumber ? [...others, hash] : others
  }

  mustHaveReceipt(request: RpcRequest): boolean {
    return request.method === 'eth_getTransactionReceipt' && this.#hashes.includes(hashIn(request))
  }
}

/** A request that has no final outcome yet. */
interface Open {
  request: RpcRequest
  failures: Map<Endpoint, RpcError>
  settle(outcome: unknown): void
}

/** Of several failures in one batch, the lightest decides what comes next. */
function weight(error: RpcError): number {
  if (error instanceof MalformedAnswer) return RETRIED.length
  return RETRIED.indexOf(error.kind) + (error instanceof NotAsked ? 0.5 : 0)
}

/** An `Rpc` over HTTP, with batching, timeouts, back-off, fallback URLs and a check of each one's chain. */
export function createTransport({
  urls,
  chainId,
  connect = createHttpClient,
  maxHeadAge,
  timeouts = TIMEOUTS,
}: TransportOptions): Transport {
  const endpoints = urls.map((url) => new Endpoint(connect(url), chainId, timeouts))
  const health = new HealthTracker(endpoints[0]?.host ?? '', maxHeadAge)
  const mined = new MinedHashes()
  const answeredNull = new WeakMap<RpcRequest, Endpoint>()

  /** A scan of logs comes back to its gaps by itself, and a block that nobody has seen may never come. */
  function deservesPatience({ request, failures }: Open): boolean {
    const exists = (blockOf(request) ?? Number.POSITIVE_INFINITY) <= health.highestBlock
    const mayPass = ({ kind }: RpcError): boolean => kind === 'temporary' || (kind === 'behind' && exists)
    return request.method !== 'eth_getLogs' && [...failures.values()].some(mayPass)
  }

  /** A send waits for the chain check, and its outcome is final once it has gone out. */
  async function ask(endpoint: Endpoint, open: readonly Open[], options: RunOptions): Promise<unknown[]> {
    const requests = open.map(({ request }) => request)
    if (requests.some(sends)) {
      const failure = await endpoint.verify().catch((error: RpcError) => error)
      if (failure) return open.map(() => failure)
    }
    const outcomes = await exchange(endpoint, requests, options)
    for (const [index, { request, settle }] of open.entries()) {
      if (sends(request) && !(outcomes[index] instanceof NotAsked)) settle(outcomes[index])
    }
    return outcomes
  }

  /** Gives each request's answer or `RpcError` to `settle`. What fails is asked again together, without the rest. */
  async function dispatch(
    requests: readonly RpcRequest[],
    settle: (index: number, outcome: unknown) => void,
    options: RequestOptions = {},
  ): Promise<void> {
    const { signal } = options
    const attempts = new Attempts(endpoints)
    const unsettled = new Set<Open>()
    for (const [index, request] of requests.entries()) {
      const item: Open = {
        request,
        failures: new Map(),
        settle: (outcome) => unsettled.delete(item) && settle(index, outcome),
      }
      unsettled.add(item)
    }

    while (unsettled.size > 0) {
      signal?.throwIfAborted()
      const open = [...unsettled]
      const endpoint = attempts.choose(open.map(({ request }) => request))
      if (!endpoint) {
        const wait = attempts.nextRound(open.some(deservesPatience))
        if (wait === undefined) for (const item of open) item.settle(giveUp(item.failures))
        else await sleep(wait, signal)
        continue
      }

      const { host } = endpoint
      const wait = endpoint.limitedUntil - Date.now()
      if (wait > MAX_WAIT_MS) {
        for (const { failures } of open) failures.set(endpoint, new NotAsked(host, wait))
        attempts.drop(endpoint)
        continue
      }
      // The jitter keeps requests that waited together from hitting the limit together again.
      if (wait > 0) await sleep(wait + Math.random() * Math.min(wait / 4, 500), signal)

      const startedAt = Date.now()
      const slow = (): void => health.report({ state: 'slow', host, cause: `${host} is taking long to answer.` })
      const outcomes = await ask(endpoint, open, { ...options, onSlow: attempts.isLastResort ? slow : undefined })
      signal?.throwIfAborted()
      const failed = record(endpoint, open, outcomes)
      if (failed.length < open.length) attempts.progressed()
      const [worst] = failed.map(({ error }) => error).sort((a, b) => weight(a) - weight(b))
      if (worst) {
        const again = failed.map(({ request }) => request)
        attempts.failed(endpoint, again, worst, Date.now() - startedAt)
      }
      if (worst?.kind !== 'rateLimit') {
        if (failed.length < open.length) health.answered(host)
      } else if (!(worst instanceof NotAsked)) health.report({ state: 'rateLimited', host, cause: worst.message })
    }
  }

  /** Settles the outcomes that are final, and gives the others. */
  function record(
    endpoint: Endpoint,
    open: readonly Open[],
    outcomes: readonly unknown[],
  ): { request: RpcRequest; error: RpcError }[] {
    return open.flatMap(({ request, failures, settle }, index) => {
      const outcome = outcomes[index]
      if (outcome instanceof RpcError && (RETRIED.includes(outcome.kind) || outcome instanceof MalformedAnswer)) {
        failures.set(endpoint, outcome)
        return { request, error: outcome }
      }
      if (!(outcome instanceof RpcError)) {
        if (outcome === null) answeredNull.set(request, endpoint)
        mined.observe(request, outcome)
        if (health.observe(endpoint.host, request, outcome)) endpoint.avoidUntil = Date.now() + AVOID_MS
      }
      settle(outcome)
      return []
    })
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

  async function batch(requests: readonly RpcRequest[], options?: RequestOptions): Promise<unknown[]> {
    const outcomes: unknown[] = []
    await dispatch(requests, (index, outcome) => (outcomes[index] = outcome), options)
    return outcomes
  }

  /** Nodes forget old receipts and hashes without saying so, and each forgets its own. A failure here is no news. */
  async function askTheOthers(request: RpcRequest, options: RequestOptions): Promise<unknown> {
    for (const endpoint of endpoints) {
      if (endpoint === answeredNull.get(request) || Math.max(endpoint.avoidUntil, endpoint.limitedUntil) > Date.now())
        continue
      const [outcome] = await exchange(endpoint, [request], options)
      if (outcome instanceof RpcError && OUT_OF_SERVICE.includes(outcome.kind))
        endpoint.avoidUntil = Date.now() + AVOID_MS
      if (!outcome || outcome instanceof RpcError) continue
      mined.observe(request, outcome)
      return outcome
    }
    return null
  }

  const gathered = gather((requests, settle, signal) => dispatch(requests, settle, { signal }))

  return {
    health,
    batch: batch as Transport['batch'],
    async request<Result>(method: string, params: readonly unknown[] = [], options: RequestOptions = {}) {
      const request = { method, params }
      if (isQuickRead(request)) return gathered(request, options.signal) as Promise<Result>
      const [outcome] = await batch([request], options)
      if (outcome instanceof RpcError) throw outcome
      const isDoubted = outcome === null && (options.doubtsNull || mined.mustHaveReceipt(request))
      return (isDoubted ? await askTheOthers(request, options) : outcome) as Result
    },
  }
}
