import type { Address, Hash } from 'viem'
import { toRpcCall } from '@/core/chain/call'
import type { Network } from '@/core/chain/network'
import { RpcError } from '@/core/chain/rpc/rpcError'
import type { Signer } from './signer'
import { WalletError } from './walletError'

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
        if (!(cause instanceof RpcError)) throw cause
        throw new WalletError(cause.kind === 'unreachable' ? 'uncertain' : 'refused', cause.message, { cause })
      }
    },
  }
}
