import type { BlockRef } from '@/core/chain/call'
import type { Network } from '@/core/chain/network'

/** The key of a query about the chain's state. At `latest`, it is fetched again whenever a block arrives. */
export function stateKey(network: Network, block: BlockRef, ...parts: readonly unknown[]): readonly unknown[] {
  return [network.key, 'state', block.toString(), ...parts]
}
