import type { Address } from 'viem'
import { type DelayModule, fetchDelayModule } from '../../chain/governance/delayModule'
import { fetchGovernor, type Governor } from '../../chain/governance/governor'
import { fetchTimelock, type Timelock } from '../../chain/governance/timelock'
import { fetchHeader, type Header } from '../../chain/logs/header'
import type { Network } from '../../chain/network'

/** A contract in which calls wait for a vote or a delay, as it was at `head`. */
export type Governance = { address: Address; head: Header } & (
  | { kind: 'governor'; governor: Governor }
  | { kind: 'timelock'; timelock: Timelock }
  | { kind: 'delay'; module: DelayModule }
)

/** The governor, timelock or Delay module at an address, if its answers are one's. */
export async function fetchGovernance(
  network: Pick<Network, 'rpc' | 'blockTime'>,
  address: Address,
  signal?: AbortSignal,
): Promise<Governance | undefined> {
  const [governor, timelock, module, head] = await Promise.all([
    fetchGovernor(network, address, signal),
    fetchTimelock(network.rpc, address, signal),
    fetchDelayModule(network.rpc, address, signal),
    fetchHeader(network.rpc, 'latest', signal),
  ])
  if (governor) return { address, head: governor.clock.head, kind: 'governor', governor }
  if (timelock) return { address, head, kind: 'timelock', timelock }
  return module && { address, head, kind: 'delay', module }
}

/** Whom the waiting calls' targets see as their sender. */
export function executorOf(governance: Governance): Address {
  if (governance.kind === 'governor') return governance.governor.executor
  return governance.kind === 'delay' ? governance.module.safe : governance.address
}
