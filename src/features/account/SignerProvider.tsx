import { type ReactNode, useMemo } from 'react'
import { type Connector, useAccount } from 'wagmi'
import { useNetwork } from '@/hooks/useNetwork'
import { useObservable } from '@/hooks/useObservable'
import { SignerContext, WalletChainContext } from '@/hooks/useSigner'
import { actingSafes, inPageSender } from '@/store/account'
import { nodeSigner } from '@/wallet/signers/nodeSigner'
import { safeSigner } from '@/wallet/signers/safeSigner'
import type { Signer, WalletProvider } from '@/wallet/signers/signer'
import { walletSigner } from '@/wallet/signers/walletSigner'
import { walletName } from './connectors/pageWallets'
import { useDemoAccount } from './useDemoAccount'
import { useNodeAccounts } from './useNodeAccounts'
import { useSafeApp } from './useSafeApp'
import { useTronSigner } from './useTronSigner'

function providerOf(connector: Connector): WalletProvider {
  return { request: async (request) => ((await connector.getProvider()) as WalletProvider).request(request) }
}

export function SignerProvider({ children }: { children: ReactNode }): ReactNode {
  const network = useNetwork()
  const { address, connector, status, chainId } = useAccount()
  const demoAccount = useDemoAccount(network)
  const chosenSender = useObservable(inPageSender)
  const nodeAccount = useNodeAccounts(network, network.signing === 'in-page').data?.[0]
  const tronSigner = useTronSigner(network)

  const app = useSafeApp()
  const safe = useObservable(actingSafes)?.[network.chainId]

  const own = useMemo((): Signer | undefined => {
    if (network.signing === 'in-page') {
      const sender = chosenSender ?? nodeAccount ?? address
      return sender && nodeSigner(network, sender, 'In-page sender')
    }
    if (app && network.signing === 'wallet') return walletSigner(network, app.provider, app.address, 'Safe')
    if (demoAccount) return nodeSigner(network, demoAccount, 'Demo account')
    if (network.signing !== 'wallet' || status !== 'connected') return undefined
    return walletSigner(network, providerOf(connector), address, walletName(connector))
  }, [network, address, connector, status, demoAccount, chosenSender, nodeAccount, app])
  const signer = useMemo(
    () => (own?.sign && safe && !app && safe !== own.account ? safeSigner(own, safe) : own),
    [own, safe, app],
  )

  const walletChain = app?.chainId ?? chainId
  const otherChain = signer?.provider && walletChain !== network.chainId ? walletChain : undefined
  return (
    <SignerContext value={tronSigner ?? signer}>
      <WalletChainContext value={otherChain}>{children}</WalletChainContext>
    </SignerContext>
  )
}
