import { wrap } from 'comlink'
import type { Hex } from 'viem'
import type { RecoveredFunction } from './dispatcher'
import type { DispatcherApi } from './dispatcher.worker'

const PATIENCE_SECONDS = 30

let worker: Worker | undefined
let queue: Promise<unknown> = Promise.resolve()

async function analyse(code: Hex): Promise<RecoveredFunction[]> {
  worker ??= new Worker(new URL('./dispatcher.worker.ts', import.meta.url), { type: 'module' })
  const current = worker
  let timer: ReturnType<typeof setTimeout> | undefined
  try {
    return await new Promise((resolve, reject) => {
      const timeUp = new Error(`Reading the bytecode took more than ${PATIENCE_SECONDS} seconds.`)
      timer = setTimeout(reject, PATIENCE_SECONDS * 1000, timeUp)
      current.onerror = () => reject(new Error('The bytecode reader could not be loaded. Check your connection.'))
      wrap<DispatcherApi>(current)(code).then(resolve, reject)
    })
  } catch (error) {
    // A module that failed to load stays failed for as long as its worker lives.
    current.terminate()
    worker = undefined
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
