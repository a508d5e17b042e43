import { type Address, isHash, isHex, numberToHex, size } from 'viem'
import { toRpcCall } from '@/core/chain/call'
import type { Network } from '@/core/chain/network'
import { sendCalls } from './batch'
import type { Signer, WalletProvider } from './signer'
import { requestSignature } from './signMessage'
import { switchChain, walletChainId } from './switchChain'
import { asWalletCall, WALLET_LOCKED, WalletError } from './walletError'

/** What wagmi remembers can be behind the wallet, so this asks the wallet. */
async function assertWalletIsAt(provider: WalletProvider, chainId: number, account: Address): Promise<void> {
  const [actualChainId, accounts] = await Promise.all([
    walletChainId(provider),
    asWalletCall(provider.request({ method: 'eth_accounts' })),
  ])
  const [active]: unknown[] = Array.isArray(accounts) ? accounts : []
  if (typeof active !== 'string') {
    throw new WalletError('disconnected', WALLET_LOCKED)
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

/** Nothing has been asked for yet, so whatever fails here, nothing was sent. */
function checkBeforeAsking(provider: WalletProvider, chainId: number, account: Address): Promise<void> {
  return assertWalletIsAt(provider, chainId, account).catch((cause: WalletError) => {
    throw cause.kind === 'uncertain' ? new WalletError('refused', cause.message, { cause }) : cause
  })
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
      await checkBeforeAsking(provider, call.chainId, call.from)
      // `chainId` lets a wallet that checks it refuse after a move to another chain. No `gas` unless it is needed:
      // a Safe would take it for safeTxGas, and then report success for a failed call.
      const gas = call.gasLimit ? { gas: numberToHex(call.gasLimit) } : {}
      const request = { ...toRpcCall(call), ...gas, chainId: numberToHex(call.chainId) }
      const hash = await asWalletCall(provider.request({ method: 'eth_sendTransaction', params: [request] }))
      if (typeof hash === 'string' && isHash(hash)) return hash
      // Rabby answers for a Safe with the owner's signature of the proposal.
      const what =
        isHex(hash) && size(hash) === 65
          ? 'with a signature, as for a multisig’s proposal'
          : 'without a transaction hash'
      throw new WalletError('uncertain', `The wallet answered ${what}.`)
    },
    async sign(message) {
      async function ask(method: string, params: unknown[]): Promise<unknown> {
        await checkBeforeAsking(provider, network.chainId, account)
        return asWalletCall(provider.request({ method, params }))
      }
      return requestSignature(ask, account, message, 'text')
    },

    async sendBatch(id, calls) {
      await checkBeforeAsking(provider, network.chainId, account)
      return sendCalls(provider, { id, chainId: network.chainId, from: account, calls })
    },
  }
}
