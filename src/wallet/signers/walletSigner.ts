import { type Address, isHash, numberToHex } from 'viem'
import { toRpcCall } from '@/core/chain/call'
import type { Network } from '@/core/chain/network'
import type { Signer, WalletProvider } from './signer'
import { switchChain, walletChainId } from './switchChain'
import { asWalletCall, WalletError } from './walletError'

/** What wagmi remembers can be behind the wallet, so this asks the wallet. */
export async function assertWalletIsAt(provider: WalletProvider, chainId: number, account: Address): Promise<void> {
  const [actualChainId, accounts] = await Promise.all([
    walletChainId(provider),
    asWalletCall(provider.request({ method: 'eth_accounts' })),
  ])
  const [active]: unknown[] = Array.isArray(accounts) ? accounts : []
  if (typeof active !== 'string') {
    throw new WalletError('disconnected', 'The wallet is locked or no longer connected. Connect it again.')
  }
  if (actualChainId !== chainId) {
    throw new WalletError(
      'wrongChain',
      `The wallet has moved to chain ${actualChainId}, and this call is for chain ${chainId}.`,
    )
  }
  if (active.toLowerCase() !== account.toLowerCase()) {
    throw new WalletError(
      'wrongAccount',
      `The wallet's account has changed to ${active}. Check the call, then send it again.`,
    )
  }
}

export function walletSigner(network: Network, provider: WalletProvider, account: Address, name: string): Signer {
  return {
    account,
    name,
    prompts: true,
    provider,
    async prepare() {
      await switchChain(provider, network)
      await assertWalletIsAt(provider, network.chainId, account)
    },
    async send(call) {
      await assertWalletIsAt(provider, call.chainId, call.from)
      // `chainId` makes the wallet refuse if it moves while the prompt is open. No `gas`: a Safe would take it
      // for safeTxGas, and then report success for a failed call.
      const request = { ...toRpcCall(call), chainId: numberToHex(call.chainId) }
      const hash = await asWalletCall(provider.request({ method: 'eth_sendTransaction', params: [request] }))
      if (typeof hash === 'string' && isHash(hash)) return hash
      throw new WalletError('uncertain', 'The wallet answered without a transaction hash.')
    },
  }
}
