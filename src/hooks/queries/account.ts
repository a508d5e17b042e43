import { queryOptions } from '@tanstack/react-query'
import type { Address } from 'viem'
import { fetchBalance } from '@/core/chain/account'
import type { BlockRef } from '@/core/chain/call'
import type { Network } from '@/core/chain/network'
import { fetchNodeAccounts } from '@/wallet/signers/nodeSigner'
import { stateKey } from './stateKey'

export const balanceQuery = (network: Network, address: Address, block: BlockRef = 'latest') =>
  queryOptions({
    queryKey: stateKey(network, block, 'balance', address),
    queryFn: ({ signal }) => fetchBalance(network.rpc, address, block, { signal }),
  })

/** The accounts that the node signs for. */
export const nodeAccountsQuery = (network: Network) =>
  queryOptions({ queryKey: [network.key, 'accounts'], queryFn: () => fetchNodeAccounts(network) })

/** Whether the node signs for an account. It is asked anew for each account that is chosen. */
export const nodeHasAccountQuery = (network: Network, account: Address | undefined) =>
  queryOptions({
    queryKey: [network.key, 'hasAccount', account],
    queryFn: async () => (await fetchNodeAccounts(network)).some((each) => each === account),
    enabled: account !== undefined,
  })
