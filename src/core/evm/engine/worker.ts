import { expose, type Remote, releaseProxy, transfer } from 'comlink'
import { allFrames } from '../frames'
import type { ReadState } from '../state/stateKey'
import { execute } from './execute'
import type { Execution, Job } from './job'

const running = new Map<number, AbortController>()

/** A long path is megabytes, which are handed over. Short ones are quicker to copy. */
function longPathBuffers(executions: readonly Execution[]): ArrayBufferLike[] {
  return executions
    .flatMap(({ trace }) => allFrames(trace.root))
    .flatMap(({ path }) => (path && path.pcs.length > 10_000 ? [path.pcs.buffer, path.gasLeft.buffer] : []))
}

const api = {
  async execute(id: number, job: Job, load: ReadState): Promise<Execution[]> {
    const controller = new AbortController()
    running.set(id, controller)
    try {
      const executions = await execute(job, load, controller.signal)
      return transfer(executions, longPathBuffers(executions))
    } finally {
      running.delete(id)
      ;(load as Remote<ReadState>)[releaseProxy]()
    }
  },
  cancel(id: number): void {
    running.get(id)?.abort()
  },
}

export type WorkerApi = typeof api

expose(api)
