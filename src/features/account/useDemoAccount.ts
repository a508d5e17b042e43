import { useQuery } from '@tanstack/react-query'
import type { Address } from 'viem'
import type { Network } from '@/core/chain/network'
import { nodeHasAccountQuery } from '@/hooks/queries/account'
import { useObservable } from '@/hooks/useObservable'
import { demoAccountSetting } from '@/store/account'
import { offersDemoAccounts } from '@/wallet/signers/nodeSigner'

/** The chosen demo account, unless this node cannot sign for it: Ganache makes new accounts on every start. */
export function useDemoAccount(network: Network): Address | undefined {
  const chosen = useObservable(demoAccountSetting)
  const account = offersDemoAccounts(network) ? chosen : undefined
  const { data: isOnNode = true } = useQuery(nodeHasAccountQuery(network, account))
  return isOnNode ? account : undefined
}
