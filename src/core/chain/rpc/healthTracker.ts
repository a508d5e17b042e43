import { isRecord } from './errorLayers'
import type { HealthSource, RpcHealth, RpcRequest } from './rpc'

/** Nodes behind one load balancer are routinely a block or two apart. */
const TOLERATED_BLOCKS = 3
/** On a fast chain they are many blocks apart, so the blocks' timestamps must differ by more than this too. */
const TOLERATED_SECONDS = 10
/** Where timestamps are missing, or blocks come on demand, a lag counts once it has lasted this long. */
const TOLERATED_MS = 3000
/** A head that stays lower than this long is a chain that was reset, not a node that lags. */
const HIGHEST_HEAD_MEMORY_MS = 60_000

interface SeenHead {
  number: number
  timestamp?: number
}

function headIn({ method, params }: RpcRequest, result: unknown): SeenHead | undefined {
  if (method === 'eth_blockNumber') return { number: Number(result) }
  if (method !== 'eth_getBlockByNumber' || params?.[0] !== 'latest' || !isRecord(result)) return undefined
  return { number: Number(result.number), timestamp: Number(result.timestamp) }
}

/** Works out a transport's health from the traffic that passes anyway; it sends nothing itself. */
export class HealthTracker implements HealthSource {
  #health: RpcHealth
  #highest: SeenHead & { seenAt: number } = { number: 0, seenAt: 0 }
  /** Since when each host has been more than `TOLERATED_BLOCKS` below the highest head. */
  readonly #lowerSince = new Map<string, number>()
  readonly #lag = new Map<string, { cause: string; byAge: boolean }>()
  readonly #listeners = new Set<() => void>()
  readonly #maxHeadAge: number

  constructor(host: string, maxHeadAge = Number.POSITIVE_INFINITY) {
    this.#health = { state: 'ok', host }
    this.#maxHeadAge = maxHeadAge
  }

  get highestBlock(): number {
    return this.#highest.number
  }

  readonly get = (): RpcHealth => this.#health

  readonly subscribe = (listener: () => void): (() => void) => {
    this.#listeners.add(listener)
    return () => this.#listeners.delete(listener)
  }

  report(next: RpcHealth): void {
    const { state, host, cause } = this.#health
    if (next.state === 'down') this.#highest = { number: 0, seenAt: 0 }
    if (next.state === state && next.host === host && next.cause === cause) return
    this.#health = next
    for (const listener of this.#listeners) listener()
  }

  answered(host: string): void {
    const cause = this.#lag.get(host)?.cause
    this.report(cause ? { state: 'behind', host, cause } : { state: 'ok', host })
  }

  /** Notes the head in an answer, if it holds one, and tells whether that head is behind. */
  observe(host: string, request: RpcRequest, result: unknown): boolean {
    const head = headIn(request, result)
    if (!head) return false
    const now = Date.now()
    if (head.number >= this.#highest.number || now - this.#highest.seenAt > HIGHEST_HEAD_MEMORY_MS) {
      this.#highest = { ...head, seenAt: now }
    }
    const blocks = this.#highest.number - head.number
    const age = head.timestamp === undefined ? undefined : now / 1000 - head.timestamp
    if (this.#lags(host, head, now)) {
      this.#lag.set(host, { cause: `${host} is ${blocks} blocks behind the newest block seen.`, byAge: false })
    } else if (age !== undefined && age > this.#maxHeadAge) {
      this.#lag.set(host, { cause: `The newest block of ${host} is ${Math.ceil(age / 60)} min old.`, byAge: true })
    } else if (age !== undefined || !this.#lag.get(host)?.byAge) {
      this.#lag.delete(host)
    }
    return this.#lag.has(host)
  }

  #lags(host: string, { number, timestamp }: SeenHead, now: number): boolean {
    if (this.#highest.number - number <= TOLERATED_BLOCKS) {
      this.#lowerSince.delete(host)
      return false
    }
    const since = this.#lowerSince.get(host) ?? now
    this.#lowerSince.set(host, since)
    const seconds = (this.#highest.timestamp ?? Number.NaN) - (timestamp ?? Number.NaN)
    const isTimed = Number.isFinite(seconds) && Number.isFinite(this.#maxHeadAge)
    return seconds > TOLERATED_SECONDS || (!isTimed && now - since >= TOLERATED_MS)
  }
}
