import { type Hash, isHash } from 'viem'
import { InputError } from '../../contract/readInput'
import * as evm from '../../evm/mined/traceTransaction'

type Positional = Parameters<typeof evm.traceTransaction>

export interface TraceParameters {
  hash: Hash
  signal?: AbortSignal
}

export function traceTransaction(network: Positional[0], parameters: TraceParameters): Promise<evm.FoundTransaction>
export function traceTransaction(...args: Positional): Promise<evm.FoundTransaction>
export async function traceTransaction(
  network: Positional[0],
  first: Hash | TraceParameters,
  signal?: AbortSignal,
  onTraced?: Positional[3],
): Promise<evm.FoundTransaction> {
  if (typeof first === 'string') return evm.traceTransaction(network, first, signal, onTraced)
  if (!isHash(first.hash)) throw new InputError('A transaction hash is 0x and 64 hex digits.')
  return evm.traceTransaction(network, first.hash, first.signal)
}
