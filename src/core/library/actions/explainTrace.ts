import type { Network } from '../../chain/network'
import type { Trace } from '../../evm/trace'
import { describedContracts, type GivenContract } from '../describedContracts'
import * as library from '../explainTrace'

export interface ExplainOptions extends Omit<library.ExplainOptions, 'contracts'> {
  /** Their ABIs decode the trace, before the well-known ones. */
  contracts?: readonly GivenContract[]
}

export interface ExplainParameters extends ExplainOptions {
  trace: Trace
}

export function explainTrace(network: Network, parameters: ExplainParameters): Promise<library.Explanation>
export function explainTrace(network: Network, trace: Trace, options?: ExplainOptions): Promise<library.Explanation>
export async function explainTrace(
  network: Network,
  first: Trace | ExplainParameters,
  options?: ExplainOptions,
): Promise<library.Explanation> {
  const { trace, contracts, ...rest } = 'trace' in first ? first : { ...options, trace: first }
  return library.explainTrace(network, trace, { ...rest, contracts: await describedContracts(network, contracts) })
}
