import { queryOptions } from '@tanstack/react-query'
import type { Network } from '@/core/chain/network'
import { atomicSupport } from '@/wallet/signers/batch'
import type { Signer } from '@/wallet/signers/signer'

/** Whether the wallet can send calls as one. A Safe always can, so its owner's wallet is not asked. */
export function atomicSupportQuery(network: Network, signer: Signer | undefined) {
  return queryOptions({
    queryKey: [network.key, 'atomic', signer?.name, signer?.account],
    queryFn: async () =>
      signer?.provider && !signer.owner ? atomicSupport(signer.provider, signer.account, network.chainId) : null,
  })
}
