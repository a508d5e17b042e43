import { type Chain, custom } from 'viem'
import { createConfig, injected } from 'wagmi'
import { builtInNetworks } from '@/core/chain/networks/builtIn'
import { isTron } from '@/core/chain/tron/chains'
import { ensureLocalStorage } from './ensureLocalStorage'

ensureLocalStorage()

const chains = builtInNetworks
  .filter(({ chainId }) => !isTron(chainId))
  .map(
    ({ chainId, name, currency, rpcUrls }): Chain => ({
      id: chainId,
      name,
      nativeCurrency: { name: currency.symbol, symbol: currency.symbol, decimals: currency.decimals },
      rpcUrls: { default: { http: rpcUrls } },
    }),
  )

/** Reads go through each network's own transport. This keeps RainbowKit from making lookups of its own. */
const noReads = custom({ request: () => Promise.reject(new Error('wagmi only connects wallets.')) }, { retryCount: 0 })

export const WALLET_CONNECT_ID = 'walletConnect'

/** Wallets announce themselves by EIP-6963. The one connector is for an older wallet, which only sets `window.ethereum`. */
export const wagmiConfig = createConfig({
  chains: chains as [Chain, ...Chain[]],
  connectors: [injected()],
  transports: Object.fromEntries(chains.map(({ id }) => [id, noReads])),
  batch: { multicall: false },
})
