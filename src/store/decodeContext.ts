import type { KnownAbis } from '@/core/abi/knownAbis'
import type { Network } from '@/core/chain/network'
import type { DecodeContext } from '@/core/explain/displayNames'
import { addressLabel, savedFoundName } from './labels'

/** Names addresses by the user's labels and saved contracts. */
export function decodeContext(network: Network, known: KnownAbis): DecodeContext {
  return {
    network,
    known,
    labelOf: (address) => addressLabel(network.chainId, address),
    foundName: (address) => savedFoundName(network.chainId, address),
  }
}
