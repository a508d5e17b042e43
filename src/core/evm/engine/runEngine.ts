import type { BlockContext } from '../blockContext'
import { EngineError } from '../errors'
import { limits } from '../limits'
import type { StateSource } from '../state/remoteState'
import type { ReadState } from '../state/stateKey'
import type { Execution, Transaction } from './job'

interface Run {
  block: BlockContext
  transactions: readonly Transaction[]
  traced?: Execution
  state: StateSource
  signal?: AbortSignal
}

/** Runs transactions in order, within the limits. Rejects with `EngineError`, the node's error, or the signal's reason. */
export async function runEngine({ state, signal, ...job }: Run): Promise<Execution[]> {
  // package.json's `imports` gives a browser executeInWorker.ts, and Node execute.ts.
  const { execute } = await import('#execute')
  signal?.throwIfAborted()
  const stop = new AbortController()
  const cancel = (): void => stop.abort(signal?.reason)
  const timeUp = (): void => stop.abort(new EngineError(`The call did not finish within ${limits.seconds} seconds.`))
  const timer = setTimeout(timeUp, limits.seconds * 1000)
  signal?.addEventListener('abort', cancel)
  // An error loses its class on its way through the worker, so the node's is kept on this side.
  const load: ReadState = (keys) =>
    state.load(keys, stop.signal).catch((error: unknown) => {
      stop.abort(error)
      throw new EngineError('The state could not be fetched.')
    })
  try {
    return await new Promise((resolve, reject) => {
      stop.signal.addEventListener('abort', () => reject(stop.signal.reason))
      execute({ ...job, known: state.known }, load, stop.signal).then(resolve, (cause: unknown) =>
        reject(new EngineError(cause instanceof Error ? cause.message : 'The in-page EVM failed.', { cause })),
      )
    })
  } finally {
    clearTimeout(timer)
    signal?.removeEventListener('abort', cancel)
  }
}
