import type { Chain } from 'viem'
import type { Plugin } from 'vite'
import type { NetworkConfig } from '../../src/core/chain/network.ts'

/** With the names under which viem exports it, such as `optimism` and `bsc`, which are what developers call it. */
type ListedChain = NetworkConfig & { aliases: string[] }

const ID = 'virtual:chain-list'
const MAX_RPC_URLS = 3

function toConfig({ id, name, nativeCurrency, rpcUrls, blockExplorers, blockTime, testnet }: Chain): NetworkConfig {
  const isWebUrl = (url = ''): boolean => /^https?:\/\//.test(url) && URL.canParse(url)
  const explorerUrl = blockExplorers?.default.url
  return {
    chainId: id,
    name,
    currency: { symbol: nativeCurrency.symbol, decimals: nativeCurrency.decimals, baseUnit: 'wei' },
    rpcUrls: rpcUrls.default.http.filter(isWebUrl).slice(0, MAX_RPC_URLS),
    explorerUrl: isWebUrl(explorerUrl) ? explorerUrl : undefined,
    blockTime: (blockTime ?? 2000) / 1000,
    testnet: testnet ?? /test|sepolia|goerli|devnet|local/i.test(name),
  }
}

/** Every chain that viem knows, once for each id and name. */
export async function listChains(): Promise<ListedChain[]> {
  const exported: [string, unknown][] = Object.entries(await import('viem/chains'))
  const named = exported.filter((entry): entry is [string, Chain] => Object.hasOwn(Object(entry[1]), 'nativeCurrency'))
  const chains = named.map(([, chain]) => chain)
  const squeezed = (text: string): string => text.replace(/\W/g, '').toLowerCase()
  const aliasesOf = ({ chainId, name }: NetworkConfig): string[] =>
    named
      .filter(([alias, chain]) => chain.id === chainId && chain.name === name && squeezed(alias) !== squeezed(name))
      .map(([alias]) => alias.replace(/(?<=[a-z])(?=[A-Z])/g, ' '))
  // Variants of one chain, such as those with preconfirmations, come after it.
  const configs = new Map(chains.toReversed().map((chain) => [`${chain.id} ${chain.name}`, toConfig(chain)]))
  return [...configs.values()]
    .map((config) => ({ ...config, aliases: aliasesOf(config) }))
    .sort((a, b) => a.chainId - b.chainId)
}

/** viem's chains as plain data. Importing them in the page would bring their formatters and serializers along. */
export function chainList(): Plugin {
  return {
    name: 'chain-list',
    resolveId: (id) => (id === ID ? `\0${ID}` : undefined),
    load: async (id) =>
      id === `\0${ID}` ? `export default JSON.parse(${JSON.stringify(JSON.stringify(await listChains()))})` : undefined,
  }
}
