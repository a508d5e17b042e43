import { expose } from 'comlink'
import type { Hex } from 'viem'
import type { RecoveredFunction } from './dispatcher'

// evmole awaits its WebAssembly as it loads, and a worker loses the messages that arrive before it listens.
const read = async (code: Hex): Promise<RecoveredFunction[]> => (await import('./dispatcher')).readDispatcher(code)

export type DispatcherApi = typeof read

expose(read)
