import type { UseQueryOptions } from '@tanstack/react-query'
import type { Address } from 'viem'
import { roleGetters } from '@/core/abi/known/roleName'
import type { KnownAbis } from '@/core/abi/knownAbis'
import { emptyAbi } from '@/core/abi/mergeAbis'
import type { ContractAbi } from '@/core/abi/model'
import type { Network } from '@/core/chain/network'
import { type Control, findControl } from '@/core/contract/control/findControl'

/** It searches logs, which is too much to repeat at every block, so it is read again only on request. */
export function controlQuery(network: Network, address: Address, known: KnownAbis): UseQueryOptions<Control> {
  const abiOf = (contract: Address): ContractAbi => known.forAddress(contract)[0] ?? emptyAbi
  return {
    queryKey: [network.key, 'control', address, roleGetters(abiOf(address)).map(({ name }) => name)],
    queryFn: ({ signal }) => findControl(network, { address, abiOf, signal }),
    gcTime: 0,
  }
}
