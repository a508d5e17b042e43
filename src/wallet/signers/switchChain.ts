import { numberToHex } from 'viem'
import type { NetworkConfig } from '@/core/chain/network'
import type { WalletProvider } from './signer'
import { asWalletCall, WalletError } from './walletError'

export async function walletChainId(provider: WalletProvider): Promise<number> {
  return Number(await asWalletCall(provider.request({ method: 'eth_chainId' })))
}

function addChain(
  provider: WalletProvider,
  { chainId, name, currency, rpcUrls, explorerUrl }: NetworkConfig,
): Promise<unknown> {
  const chain = {
    chainId: numberToHex(chainId),
    chainName: name,
    nativeCurrency: { name: currency.symbol, symbol: currency.symbol, decimals: currency.decimals },
    rpcUrls,
    ...(explorerUrl && { blockExplorerUrls: [explorerUrl] }),
  }
  return asWalletCall(provider.request({ method: 'wallet_addEthereumChain', params: [chain] }))
}

/** Brings the wallet onto a network, adding it first if the wallet lacks it. */
export async function switchChain(provider: WalletProvider, network: NetworkConfig): Promise<void> {
  const isThere = async (): Promise<boolean> => (await walletChainId(provider)) === network.chainId
  const params = [{ chainId: numberToHex(network.chainId) }]
  const ask = (): Promise<unknown> => asWalletCall(provider.request({ method: 'wallet_switchEthereumChain', params }))

  if (await isThere()) return
  try {
    await ask().catch(async (error: WalletError) => {
      if (error.kind !== 'unknownChain') throw error
      await addChain(provider, network)
      // Adding a chain does not imply switching to it.
      if (!(await isThere())) await ask()
    })
  } catch (cause) {
    if (!(cause instanceof WalletError && cause.kind === 'rejected')) throw cause
    throw new WalletError('wrongChain', `You rejected the switch to ${network.name}, where this contract is.`, {
      cause,
    })
  }
  if (!(await isThere())) {
    throw new WalletError('wrongChain', `The wallet is still on another network. Switch it to ${network.name}.`)
  }
}
