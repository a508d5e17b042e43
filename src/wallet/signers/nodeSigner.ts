import { type Address, getAddress, type Hash, numberToHex } from 'viem'
import { toRpcCall } from '@/core/chain/call'
import { TRANSACTION_GAS_CAP } from '@/core/chain/families/ethereum'
import type { Fee, Network } from '@/core/chain/network'
import { isLocalChain } from '@/core/chain/networks/builtIn'
import { larger, smaller } from '@/core/lib/bigint'
import { errorMessage } from '@/core/lib/errorMessage'
import { isFramed } from '@/store/account'
import type { Signer } from './signer'
import { requestSignature } from './signMessage'
import { toSendError, WalletError } from './walletError'

/** The estimate with a margin. Left to itself, Ganache gives every transaction 90,000 gas. */
const gasLimit = ({ gas }: Fee): bigint => larger(gas, smaller((gas * 5n) / 4n, TRANSACTION_GAS_CAP))

/** Sends as an account that the node itself holds: a development node's, or anyone's on an in-page chain. */
export function nodeSigner(network: Network, account: Address, name: string): Signer {
  return {
    account,
    name,
    prompts: false,
    prepare: () => Promise.resolve(),
    sign: network.ephemeral
      ? undefined
      : (message) =>
          requestSignature((method, params) => network.rpc.request(method, params), account, message, 'object'),
    async send(call, fee) {
      const gas = fee && !network.ephemeral ? { gas: numberToHex(call.gasLimit ?? gasLimit(fee)) } : {}
      try {
        return await network.rpc.request<Hash>('eth_sendTransaction', [{ ...toRpcCall(call), ...gas }])
      } catch (cause) {
        // No answer can get lost on its way from a chain in the page.
        throw network.ephemeral ? new WalletError('refused', errorMessage(cause), { cause }) : toSendError(cause)
      }
    },
  }
}

/** A development node signs for its own funded accounts, so Callboard never holds a key. It asks nobody first, so a framed page offers none. */
export function offersDemoAccounts(network: Network): boolean {
  return isLocalChain(network.chainId) && network.signing === 'wallet' && !isFramed
}

export async function fetchNodeAccounts(network: Network): Promise<Address[]> {
  return (await network.rpc.request<string[]>('eth_accounts')).map((account) => getAddress(account))
}
