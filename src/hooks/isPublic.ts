import type { Network } from '@/core/chain/network'
import { hasVerifiers } from '@/core/contract/abiSources'
import { realNetworks } from '@/store/networkRegistry'

/** Whether a service may know its contracts. None knows the playground. A rehearsal has the id of the chain that it forks. */
export const isPublic = (network: Network): boolean => hasVerifiers(network) && realNetworks.get().has(network.chainId)
