import type { FunctionEntry } from '../abi/model'
import type { Network } from './network'
import type { ReadResult } from './readFunction'

/** Whether a result is not what the function promises: a revert, no contract, or bytes that do not fit its outputs. */
export function isReadFailure(result: ReadResult, { outputs }: Pick<FunctionEntry, 'outputs'>): boolean {
  if (result.status === 'raw' || result.status === 'empty') return outputs.length > 0
  return result.status !== 'values'
}

export function describeNoData(
  status: 'empty' | 'noCode',
  { outputs }: Pick<FunctionEntry, 'outputs'>,
  network: Network,
): string {
  if (status === 'noCode')
    return `No data was returned, because there is no contract code at this address on ${network.name} at this block. Check the address and the network.`
  return outputs.length === 0
    ? 'The call succeeds and returns nothing.'
    : 'The call succeeds but returns no data, though the ABI promises some. The contract may lack this function and let its fallback answer, or, like USDT’s transfer, return nothing.'
}
