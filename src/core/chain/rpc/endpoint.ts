import type { HttpClient } from './httpClient'
import { RpcError } from './rpcError'

export interface Timeouts {
  /** For any request to an endpoint that shows signs of life. */
  requestMs: number
  /** How long an endpoint may be silent before it is asked for its chain id, which a live one gives at once. */
  silenceMs: number
  probeMs: number
}

export type Exchange<Result> = (client: HttpClient, signal: AbortSignal) => Promise<Result>

/** One URL of a network. No answer leaves it until it has proved to be on the right chain. */
export class Endpoint {
  readonly host: string
  /** Until this time it is a last resort. */
  avoidUntil = 0
  /** Until this time it is not asked at all. */
  limitedUntil = 0
  /** Methods that it has refused, and until when others are preferred for them. */
  readonly avoidFor = new Map<string, number>()
  readonly #client: HttpClient
  readonly #chainId: number
  readonly #timeouts: Timeouts
  #verified = false
  #probing?: Promise<void>
  #heardAt = 0

  constructor(client: HttpClient, chainId: number, timeouts: Timeouts) {
    this.host = client.host
    this.#client = client
    this.#chainId = chainId
    this.#timeouts = timeouts
  }

  async verify(): Promise<void> {
    if (!this.#verified) await this.#probe()
  }

  /** Runs the exchange beside the chain check, and cuts it short when the endpoint proves dead. */
  async run<Result>(exchange: Exchange<Result>, signal?: AbortSignal): Promise<Result> {
    const { requestMs, silenceMs } = this.#timeouts
    const controller = new AbortController()
    const fail = (reason: unknown): void => controller.abort(reason)
    const stop = signal ? AbortSignal.any([signal, controller.signal]) : controller.signal
    const deadline = setTimeout(
      () => fail(new RpcError('timeout', `${this.host} did not answer within ${requestMs / 1000} seconds.`)),
      requestMs,
    )
    const watchdog = setInterval(() => {
      if (Date.now() - this.#heardAt < silenceMs) return
      this.#probe().catch((error: RpcError) => error.kind === 'unreachable' && fail(error))
    }, silenceMs)
    const verified = this.verify().catch(fail)
    try {
      const [answer] = await Promise.allSettled([exchange(this.#client, stop)])
      if (!stop.aborted) await verified
      stop.throwIfAborted()
      if (answer.status === 'rejected') throw answer.reason
      this.#heardAt = Date.now()
      return answer.value
    } finally {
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
    const silent = new RpcError('unreachable', `${this.host} did not answer within ${probeMs / 1000} seconds.`)
    const timer = setTimeout(() => controller.abort(silent), probeMs)
    try {
      const chainId = Number(await this.#client.call({ method: 'eth_chainId' }, controller.signal))
      this.#heardAt = Date.now()
      this.#verified = chainId === this.#chainId
      if (!this.#verified) {
        throw new RpcError('wrongChain', `${this.host} serves chain ${chainId}, not chain ${this.#chainId}.`)
      }
    } catch (error) {
      // Whatever else is wrong with this question says nothing about the caller's own request.
      if (error instanceof RpcError && ['wrongChain', 'rateLimit', 'refused', 'unreachable'].includes(error.kind))
        throw error
      throw new RpcError('unreachable', `${this.host} did not say which chain it serves.`, { cause: error })
    } finally {
      clearTimeout(timer)
    }
  }
}
