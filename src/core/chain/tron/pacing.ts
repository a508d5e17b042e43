import { Gate } from '../rpc/gate'
import { NotAsked, RpcError } from '../rpc/rpcError'

/** Requests a second that TronGrid allows. One too many suspends the caller for 5 seconds, or 30 with a key. */
const TRONGRID_RATES = { keyless: 3, withKey: 15 }

export const isTronGrid = (url: string | URL): boolean => new URL(url).hostname.endsWith('.trongrid.io')

type Paced = <Result>(post: () => Promise<Result>, signal: AbortSignal) => Promise<Result>

/** Keeps HTTP requests to TronGrid's known rate, or to the one that any host states when it refuses. */
export function pacing(url: string, hasKey: boolean): Paced {
  const rate = isTronGrid(url) ? TRONGRID_RATES[hasKey ? 'withKey' : 'keyless'] : Number.POSITIVE_INFINITY
  const gate = new Gate(rate, 1000)
  let suspendedUntil = 0
  return (post, signal) =>
    gate.run(async () => {
      if (suspendedUntil > Date.now()) throw new NotAsked(new URL(url).host, suspendedUntil - Date.now())
      try {
        return await post()
      } catch (error) {
        if (error instanceof RpcError && error.maxPerSecond) {
          gate.size = Math.min(gate.size, error.maxPerSecond)
          suspendedUntil = Date.now() + (error.retryAfterMs ?? 0)
        }
        throw error
      }
    }, signal)
}
