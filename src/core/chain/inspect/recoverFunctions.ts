import type { Hex } from 'viem'
import type { RecoveredFunction } from './dispatcher'

/** The functions in runtime code. Import it as `#recoverFunctions`, which in a browser is recoverInWorker.ts. */
export async function recoverFunctions(code: Hex): Promise<RecoveredFunction[]> {
  return (await import('./dispatcher')).readDispatcher(code)
}
