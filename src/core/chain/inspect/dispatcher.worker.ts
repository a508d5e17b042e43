import { expose } from 'comlink'
import { recoverFunctions } from './recoverFunctions'

export type DispatcherApi = typeof recoverFunctions

// evmole must load on demand: it awaits its WebAssembly, and a worker loses messages that arrive before it listens.
expose(recoverFunctions)
