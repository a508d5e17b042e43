import { proxy, type Remote, wrap } from 'comlink'
import { EngineError } from '../errors'
import type { ReadState } from '../state/stateKey'
import type { Execution, Job } from './job'
import type { WorkerApi } from './worker'

interface Session {
  api: Remote<WorkerApi>
  /** Rejects when the worker is gone. */
  ended: Promise<never>
  end(reason: string): void
}

/** A precompile cannot be interrupted; a worker that ignores a cancellation this long is replaced. */
const TIMEOUT_MS = 5_000

let session: Session | undefined
let nextId = 0

function startSession(): Session {
  const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' })
  let fail: (error: Error) => void
  const started: Session = {
    api: wrap<WorkerApi>(worker),
    ended: new Promise((_, reject) => {
      fail = reject
    }),
    end(reason) {
      worker.terminate()
      if (session === started) session = undefined
      fail(new EngineError(reason))
    },
  }
  worker.addEventListener('error', () => started.end('The in-page EVM could not be loaded. Check your connection.'))
  return started
}

/** Runs execute.ts in a worker. The worker keeps nothing between jobs, so replacing it loses nothing. */
export function execute(job: Job, load: ReadState, signal: AbortSignal): Promise<Execution[]> {
  session ??= startSession()
  const { api, ended, end } = session
  const id = nextId++
  function cancel(): void {
    const timer = setTimeout(end, TIMEOUT_MS, 'The in-page EVM was restarted because a call kept it busy. Try again.')
    void api.cancel(id).then(() => clearTimeout(timer))
  }
  signal.addEventListener('abort', cancel)
  return Promise.race([api.execute(id, job, proxy(load)), ended]).finally(() =>
    signal.removeEventListener('abort', cancel),
  )
}
