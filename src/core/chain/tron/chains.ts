import type { NetworkConfig } from '../network'

export const TRON_CHAIN_ID = 728126428

function tron(chainId: number, name: string, apiHost: string, explorerHost: string): NetworkConfig {
  return {
    chainId,
    name,
    currency: { symbol: 'TRX', decimals: 6, baseUnit: 'sun' },
    rpcUrls: [`https://${apiHost}/jsonrpc`],
    explorerUrl: `https://${explorerHost}`,
    blockTime: 3,
    testnet: chainId !== TRON_CHAIN_ID,
  }
}

export const tronNetworks = [
  tron(TRON_CHAIN_ID, 'TRON', 'api.trongrid.io', 'tronscan.org'),
  tron(2494104990, 'TRON Shasta', 'api.shasta.trongrid.io', 'shasta.tronscan.org'),
  tron(3448148188, 'TRON Nile', 'nile.trongrid.io', 'nile.tronscan.org'),
]

export function isTron(chainId: number): boolean {
  return tronNetworks.some((network) => network.chainId === chainId)
}
