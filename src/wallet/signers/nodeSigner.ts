import type { Address, Hash } from 'viem'
import { getAddress } from 'viem'
import { toRpcCall } from '@/core/chain/call'
import type { Network } from '@/core/chain/network'
import { isLocalChain } from '@/core/chain/networks/builtIn'
import { errorMessage } from '@/core/lib/errorMessage'
import type { Signer } from './signer'
import { toSendError, WalletError } from './walletError'

/** Sends as an account that the node itself holds: a development node's, or anyone's on an in-page chain. */
export function nodeSigner(network: Network, account: Address, name: string): Signer {
  return {
    account,
    name,
    prompts: false,
    prepare: () => Promise.resolve(),
    async send(call) {
      try {
        return await network.rpc.request<Hash>('eth_sendTransaction', [toRpcCall(call)])
      } catch (cause) {
        // No answer can get lost on its way from a chain in the page.
        throw network.ephemeral ? new WalletError('refused', errorMessage(cause), { cause }) : toSendError(cause)
      }
    },
  }
}

/** A development node signs for its own funded accounts, so Callboard never holds a key. */
export function offersDemoAccounts(network: Network): boolean {
  return isLocalChain(network.chainId) && network.signing === 'wallet'
}

export async function fetchNodeAccounts(network: Network): Promise<Address[]> {
  return (await network.rpc.request<string[]>('eth_accounts')).map((account) => getAddress(account))
}
