import { queryOptions, skipToken } from '@tanstack/react-query'
import type { Address } from 'viem'
import { fetchCode } from '@/core/chain/account'
import type { Network } from '@/core/chain/network'
import { stateKey } from './stateKey'

/** The code at the address that a deployment gives for its library at `index`. */
export function libraryCodeQuery(network: Network, index: number, address: Address | undefined) {
  return queryOptions({
    queryKey: stateKey(network, 'latest', 'library', index, address),
    queryFn: address ? () => fetchCode(network.rpc, address) : skipToken,
    gcTime: 0,
  })
}
