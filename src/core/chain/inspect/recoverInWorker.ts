import { type Remote, wrap } from 'comlink'
import type { Hex } from 'viem'
import type { RecoveredFunction } from './dispatcher'
import type { DispatcherApi } from './dispatcher.worker'

const TIMEOUT_SECONDS = 30

interface Reader {
  worker: Worker
  /** Comlink stops the worker listening once this is garbage, so it lives as long as the worker. */
  read: Remote<DispatcherApi>
}

let reader: Reader | undefined
let queue: Promise<unknown> = Promise.resolve()

function startReader(): Reader {
  const worker = new Worker(new URL('./dispatcher.worker.ts', import.meta.url), { type: 'module' })
  return { worker, read: wrap<DispatcherApi>(worker) }
}

async function analyse(code: Hex): Promise<RecoveredFunction[]> {
  reader ??= startReader()
  const { worker, read } = reader
  let timer: ReturnType<typeof setTimeout> | undefined
  try {
    return await new Promise((resolve, reject) => {
      const timeUp = new Error(`Reading the bytecode took more than ${TIMEOUT_SECONDS} seconds.`)
      timer = setTimeout(reject, TIMEOUT_SECONDS * 1000, timeUp)
      worker.onerror = () => reject(new Error('The bytecode reader could not be loaded. Check your connection.'))
      read(code).then(resolve, reject)
    })
  } catch (error) {
    // A module that failed to load stays failed for as long as its worker lives.
    worker.terminate()
    reader = undefined
    throw error
  } finally {
    clearTimeout(timer)
  }
}

/** The functions in runtime code, read in a worker that takes one code at a time. */
export function recoverFunctions(code: Hex): Promise<RecoveredFunction[]> {
  const result = queue.then(() => analyse(code))
  queue = result.catch(() => undefined)
  return result
}
