import { expose, type Remote, releaseProxy } from 'comlink'
import type { ReadState } from '../state/stateKey'
import { execute } from './execute'
import type { Execution, Job } from './job'

const running = new Map<number, AbortController>()

const api = {
  async execute(id: number, job: Job, load: ReadState): Promise<Execution[]> {
    const controller = new AbortController()
    running.set(id, controller)
    try {
      return await execute(job, load, controller.signal)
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
