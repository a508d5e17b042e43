import { MalformedAnswer } from './answerShapes'
import { BatchLimit, refusesBatches } from './batchLimit'
import type { RpcErrorKind } from './failureKinds'
import { Gate } from './gate'
import type { HttpClient } from './httpClient'
import { isWork, sends } from './methods'
import type { RequestOptions, RpcRequest } from './rpc'
import { NotAsked, RpcError } from './rpcError'

export interface Timeouts {
  /** Any request may take this long, while its endpoint shows signs of life. */
  requestMs: number
  /** How long an endpoint may be silent before it is asked for its chain id, which a live one gives at once. */
  silenceMs: number
  probeMs: number
}

export interface RunOptions extends RequestOptions {
  /** This is given when no other endpoint is left, and is called while a silent one that may be busy is waited for. */
  onSlow?(): void
}

type Post<Result> = (client: HttpClient, signal: AbortSignal) => Promise<Result>

/** A browser opens this many connections to one host. */
const MAX_IN_FLIGHT = 6
const SHORTEST_PAUSE_MS = 250
const TELLING_FAILURES: readonly RpcErrorKind[] = ['wrongChain', 'rateLimit', 'refused', 'unreachable', 'temporary']

class Silence extends RpcError {}

const isNodesOwn = (error: unknown): boolean => error instanceof RpcError && error.code !== undefined

/** One URL of a network. No answer leaves it until it has proved to be on the right chain. */
export class Endpoint {
  readonly host: string
  /** Until this time the endpoint is a last resort. */
  avoidUntil = 0
  /** Until this time the endpoint is not asked at all. */
  limitedUntil = 0
  /** The newest block that it last showed to have. */
  head = 0
  /** Methods that it has refused, and until when others are preferred for them. */
  readonly avoidFor = new Map<string, number>()
  readonly batchLimit = new BatchLimit()
  readonly #gate = new Gate(MAX_IN_FLIGHT)
  readonly #client: HttpClient
  readonly #chainId: number
  readonly #timeouts: Timeouts
  #verified = false
  #probing?: Promise<void>
  #heardAt = 0
  #workInFlight = 0

  constructor(client: HttpClient, chainId: number, timeouts: Timeouts) {
    this.host = client.host
    this.#client = client
    this.#chainId = chainId
    this.#timeouts = timeouts
  }

  get isVerified(): boolean {
    return this.#verified
  }

  get isSilent(): boolean {
    const { silenceMs, probeMs } = this.#timeouts
    return Date.now() - this.#heardAt > 2 * silenceMs + probeMs
  }

  async verify(): Promise<void> {
    if (!this.#verified) await this.#probe()
  }

  pause(ms: number): void {
    this.limitedUntil = Math.max(this.limitedUntil, Date.now() + ms)
  }

  /** Makes one HTTP request when its turn comes, unless the endpoint has asked for a pause by then. */
  run<Result>(requests: readonly RpcRequest[], post: Post<Result>, options: RunOptions): Promise<Result> {
    const work = requests.some(isWork) ? 1 : 0
    return this.#gate.run(async () => {
      if (this.limitedUntil > Date.now()) throw new NotAsked(this.host, this.limitedUntil - Date.now())
      this.#workInFlight += work
      try {
        return await this.#watch(post, options, requests.some(sends))
      } catch (error) {
        if (error instanceof RpcError && error.kind === 'rateLimit' && !refusesBatches(error)) {
          this.pause(error.retryAfterMs ?? SHORTEST_PAUSE_MS)
        }
        throw error
      } finally {
        this.#workInFlight -= work
      }
    }, options.signal)
  }

  /** Posts beside the chain check, and cuts the request short when the endpoint proves dead. */
  async #watch<Result>(post: Post<Result>, { signal, onSlow }: RunOptions, isSend: boolean): Promise<Result> {
    const { requestMs, silenceMs, probeMs } = this.#timeouts
    const controller = new AbortController()
    const fail = (reason: unknown): void => controller.abort(reason)
    const stop = signal ? AbortSignal.any([signal, controller.signal]) : controller.signal
    let isOver = false
    const isExcused = (error: unknown): boolean => {
      if (!(error instanceof Silence) || stop.aborted || isOver) return false
      if (Date.now() - this.#heardAt < probeMs) return true
      const mayBeBusy = onSlow !== undefined && this.#heardAt > 0 && this.#workInFlight > 0
      if (mayBeBusy) onSlow()
      return mayBeBusy
    }
    const deadline = setTimeout(
      () => fail(new RpcError('timeout', `${this.host} did not answer within ${requestMs / 1000} seconds.`)),
      requestMs,
    )
    const watchdog = setInterval(() => {
      if (Date.now() - this.#heardAt < silenceMs) return
      this.#probe().catch((error: RpcError) => {
        if (error.kind !== 'unreachable' || isOver || isExcused(error)) return
        this.forgetChain()
        fail(error)
      })
    }, silenceMs)
    const verify = (): Promise<void> => this.verify().catch((error) => (isExcused(error) ? verify() : fail(error)))
    // A send was checked before it went out, and a later check's refusal must not pass for its own.
    const verified = isSend ? undefined : verify()
    try {
      const [answer] = await Promise.allSettled([post(this.#client, stop)])
      if (answer.status === 'fulfilled' || isNodesOwn(answer.reason)) this.#heardAt = Date.now()
      if (!stop.aborted) await verified
      stop.throwIfAborted()
      if (answer.status === 'rejected') throw answer.reason
      return answer.value
    } finally {
      isOver = true
      clearTimeout(deadline)
      clearInterval(watchdog)
    }
  }

  /** After an outage another chain may be listening at the same URL, as local nodes do. */
  forgetChain(): void {
    this.#verified = false
  }

  #probe(): Promise<void> {
    this.#probing ??= this.#askChainId().finally(() => {
      this.#probing = undefined
    })
    return this.#probing
  }

  async #askChainId(): Promise<void> {
    const { probeMs } = this.#timeouts
    const controller = new AbortController()
    const silent = new Silence('unreachable', `${this.host} did not answer within ${probeMs / 1000} seconds.`)
    const timer = setTimeout(() => controller.abort(silent), probeMs)
    try {
      const chainId = Number(await this.#client.call({ method: 'eth_chainId' }, controller.signal))
      this.#heardAt = Date.now()
      this.#verified = chainId === this.#chainId
      if (!Number.isSafeInteger(chainId)) throw new MalformedAnswer('eth_chainId', this.host)
      if (!this.#verified) {
        throw new RpcError('wrongChain', `${this.host} serves chain ${chainId}, not chain ${this.#chainId}.`)
      }
    } catch (error) {
      // Whatever else is wrong with this probe says nothing about the caller's own request.
      if (error instanceof RpcError && TELLING_FAILURES.includes(error.kind)) throw error
      throw new RpcError('unreachable', `${this.host} did not say which chain it serves.`, { cause: error })
    } finally {
      clearTimeout(timer)
    }
  }
}
