import { hexAddressFormat } from '../../abi/addressFormat'
import type { Explorer, Network, NetworkConfig } from '../network'
import { createTransport } from '../rpc/transport'
import { isTron } from '../tron/chains'
import { createTronNetwork } from '../tron/network'
import { builtInNetworks, isLocalChain } from './builtIn'

/** EIP-3091 paths, which Etherscan and Blockscout both follow. */
function explorerAt(url: string): Explorer {
  const base = url.replace(/\/+$/, '')
  return {
    addressUrl: (address) => `${base}/address/${address}`,
    transactionUrl: (hash) => `${base}/tx/${hash}`,
  }
}

/** Seconds. Only the built-in public chains are known to mine steadily; any other may mine on demand. */
function maxHeadAge(chainId: number): number | undefined {
  return !isLocalChain(chainId) && builtInNetworks.some((known) => known.chainId === chainId) ? 300 : undefined
}

export function createNetwork(config: NetworkConfig, apiKey?: string): Network {
  if (isTron(config.chainId)) return createTronNetwork(config, maxHeadAge(config.chainId), apiKey)
  return {
    ...config,
    key: String(config.chainId),
    rpc: createTransport({ urls: config.rpcUrls, chainId: config.chainId, maxHeadAge: maxHeadAge(config.chainId) }),
    addressFormat: hexAddressFormat,
    explorer: config.explorerUrl ? explorerAt(config.explorerUrl) : undefined,
    signing: 'wallet',
    ephemeral: false,
    unavailable: {},
  }
}
