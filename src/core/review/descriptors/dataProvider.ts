import type { ExternalDataProvider } from '@ethereum-sourcify/clear-signing'
import { getAddress } from 'viem'
import { fetchToken, type TokenFacts, tokenUnit } from '../../chain/inspect/token'
import type { Network } from '../../chain/network'
import { builtInNetworks } from '../../chain/networks/builtIn'
import { MAX_TOKENS } from '../../explain/phrasePrinter'

/** What the formatter may ask. Tokens speak for themselves, and only on this network. Addresses are named by the view. */
export function dataProvider(network: Network, signal?: AbortSignal): ExternalDataProvider {
  const tokens = new Map<string, Promise<TokenFacts | undefined>>()
  function tokenAt(chainId: number, address: string): Promise<TokenFacts | undefined> | undefined {
    if (chainId !== network.chainId) return undefined
    if (!tokens.has(address) && tokens.size < MAX_TOKENS) {
      const asking = fetchToken(network, getAddress(address), { signal }).catch(() => undefined)
      tokens.set(address, asking)
    }
    return tokens.get(address)
  }
  return {
    async resolveToken(chainId, address) {
      // No token lives at the zero address. Contracts use it for the chain's own currency.
      const isNative = BigInt(address) === 0n && chainId === network.chainId
      const unit = isNative ? network.currency : tokenUnit(await tokenAt(chainId, address))
      return unit ? { ...unit, name: unit.symbol } : null
    },
    async resolveNftCollectionName(chainId, address) {
      const name = (await tokenAt(chainId, address))?.name
      return name ? { name } : null
    },
    async resolveChainInfo(chainId) {
      const chain = [network, ...builtInNetworks].find((each) => each.chainId === chainId)
      return chain ? { name: chain.name, nativeCurrency: { ...chain.currency, name: chain.currency.symbol } } : null
    },
  }
}
