import type { KnownAbis } from '@/core/abi/knownAbis'
import type { DecodeContext } from '@/core/actions/trace/wording'
import type { Network } from '@/core/chain/network'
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
