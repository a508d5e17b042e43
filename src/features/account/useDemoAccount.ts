import { useQuery } from '@tanstack/react-query'
import type { Address } from 'viem'
import type { Network } from '@/core/chain/network'
import { useObservable } from '@/hooks/useObservable'
import { demoAccountSetting } from '@/store/account'
import { fetchNodeAccounts, offersDemoAccounts } from '@/wallet/signers/nodeSigner'

/** The chosen demo account, unless this node cannot sign for it: Ganache makes new accounts on every start. */
export function useDemoAccount(network: Network): Address | undefined {
  const chosen = useObservable(demoAccountSetting)
  const account = offersDemoAccounts(network) ? chosen : undefined
  const { data: isOnNode = true } = useQuery({
    queryKey: [network.key, 'hasAccount', account],
    queryFn: async () => (await fetchNodeAccounts(network)).some((each) => each === account),
    enabled: account !== undefined,
  })
  return isOnNode ? account : undefined
}
