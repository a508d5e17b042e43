import { afterThisTask } from '../../lib/afterThisTask'
import { ownSignal } from '../../lib/ownSignal'
import type { RpcRequest } from './rpc'
import { RpcError } from './rpcError'

/** Gives each request's answer or `RpcError` to `settle` as soon as it is final. */
export type Dispatch = (
  requests: readonly RpcRequest[],
  settle: (index: number, outcome: unknown) => void,
  signal?: AbortSignal,
) => Promise<void>

interface Member {
  request: RpcRequest
  signal?: AbortSignal
  settle(outcome: unknown): void
  reject(reason: unknown): void
}

/** Sends the requests that are made in one task together. Each can still fail, or be aborted, by itself. */
export function gather(dispatch: Dispatch): (request: RpcRequest, signal?: AbortSignal) => Promise<unknown> {
  const waiting: Member[] = []

  function flush(): void {
    const members = waiting.splice(0).filter(({ signal }) => !signal?.aborted)
    if (members.length === 0) return
    const controller = new AbortController()
    const abortIfUnwanted = (): void => {
      if (members.every(({ signal }) => signal?.aborted)) controller.abort()
    }
    for (const { signal } of members) signal?.addEventListener('abort', abortIfUnwanted)
    const requests = members.map(({ request }) => request)
    void dispatch(requests, (index, outcome) => members[index]?.settle(outcome), controller.signal)
      .catch((error: unknown) => {
        for (const { reject } of members) reject(error)
      })
      .finally(() => {
        for (const { signal } of members) signal?.removeEventListener('abort', abortIfUnwanted)
      })
  }

  return (request, shared) => {
    const signal = ownSignal(shared)
    let abort = (): void => {}
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted()
      abort = () => reject(signal?.reason)
      signal?.addEventListener('abort', abort)
      const settle = (outcome: unknown): void => (outcome instanceof RpcError ? reject(outcome) : resolve(outcome))
      if (waiting.push({ request, signal, settle, reject }) === 1) afterThisTask(flush)
    }).finally(() => signal?.removeEventListener('abort', abort))
  }
}
