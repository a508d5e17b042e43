import type { Currency, NetworkConfig } from '../network'
import { tronNetworks } from '../tron/chains'

export const LOCAL_CHAIN_ID = 31337
export const GANACHE_CHAIN_ID = 1337

/** A development node: it mines on demand, signs for its own accounts, and no explorer knows it. */
export const isLocalChain = (chainId: number): boolean => chainId === LOCAL_CHAIN_ID || chainId === GANACHE_CHAIN_ID

const native = (symbol: string): Currency => ({ symbol, decimals: 18, baseUnit: 'wei' })
const publicnode = (name: string): string => `https://${name}-rpc.publicnode.com`
const drpc = (name: string): string => `https://${name}.drpc.org`
const thirdweb = (chainId: number): string => `https://${chainId}.rpc.thirdweb.com`

export const ganacheNetwork = (port = 8545): NetworkConfig => ({
  chainId: GANACHE_CHAIN_ID,
  name: 'Ganache',
  currency: native('ETH'),
  rpcUrls: [`http://127.0.0.1:${port}`],
  blockTime: 1,
  testnet: true,
})

/** Keyless endpoints from different operators, so that one's outage or pruning is covered by the next. */
export const builtInNetworks: readonly NetworkConfig[] = [
  {
    chainId: 1,
    name: 'Ethereum',
    currency: native('ETH'),
    rpcUrls: [publicnode('ethereum'), drpc('eth'), 'https://ethereum.reth.rs/rpc'],
    explorerUrl: 'https://etherscan.io',
    blockTime: 12,
    testnet: false,
  },
  {
    chainId: 8453,
    name: 'Base',
    currency: native('ETH'),
    rpcUrls: ['https://mainnet.base.org', publicnode('base'), drpc('base')],
    explorerUrl: 'https://basescan.org',
    blockTime: 0.2,
    testnet: false,
  },
  {
    chainId: 10,
    name: 'OP Mainnet',
    currency: native('ETH'),
    rpcUrls: ['https://mainnet.optimism.io', publicnode('optimism'), drpc('optimism')],
    explorerUrl: 'https://optimistic.etherscan.io',
    blockTime: 2,
    testnet: false,
  },
  {
    chainId: 42161,
    name: 'Arbitrum One',
    currency: native('ETH'),
    rpcUrls: ['https://arb1.arbitrum.io/rpc', publicnode('arbitrum-one'), drpc('arbitrum')],
    explorerUrl: 'https://arbiscan.io',
    blockTime: 0.25,
    testnet: false,
  },
  {
    chainId: 137,
    name: 'Polygon',
    currency: native('POL'),
    rpcUrls: [drpc('polygon'), publicnode('polygon-bor'), thirdweb(137)],
    explorerUrl: 'https://polygonscan.com',
    blockTime: 2,
    testnet: false,
  },
  {
    chainId: 56,
    name: 'BNB Chain',
    currency: native('BNB'),
    rpcUrls: [thirdweb(56), publicnode('bsc'), drpc('bsc')],
    explorerUrl: 'https://bscscan.com',
    blockTime: 0.45,
    testnet: false,
  },
  {
    chainId: 42220,
    name: 'Celo',
    currency: native('CELO'),
    rpcUrls: ['https://forno.celo.org', publicnode('celo'), drpc('celo')],
    explorerUrl: 'https://celoscan.io',
    blockTime: 1,
    testnet: false,
  },
  {
    chainId: 11155111,
    name: 'Sepolia',
    currency: native('ETH'),
    rpcUrls: [publicnode('ethereum-sepolia'), thirdweb(11155111), 'https://sepolia.gateway.tenderly.co'],
    explorerUrl: 'https://sepolia.etherscan.io',
    blockTime: 12,
    testnet: true,
  },
  {
    chainId: 560048,
    name: 'Hoodi',
    currency: native('ETH'),
    rpcUrls: ['https://rpc.hoodi.ethpandaops.io', publicnode('ethereum-hoodi'), drpc('hoodi')],
    explorerUrl: 'https://hoodi.etherscan.io',
    blockTime: 12,
    testnet: true,
  },
  {
    chainId: 84532,
    name: 'Base Sepolia',
    currency: native('ETH'),
    rpcUrls: ['https://sepolia.base.org', publicnode('base-sepolia'), drpc('base-sepolia')],
    explorerUrl: 'https://sepolia.basescan.org',
    blockTime: 2,
    testnet: true,
  },
  {
    chainId: 11142220,
    name: 'Celo Sepolia',
    currency: native('CELO'),
    rpcUrls: ['https://forno.celo-sepolia.celo-testnet.org', drpc('celo-sepolia'), thirdweb(11142220)],
    explorerUrl: 'https://celo-sepolia.blockscout.com',
    blockTime: 1,
    testnet: true,
  },
  ...tronNetworks,
  {
    chainId: LOCAL_CHAIN_ID,
    name: 'Local chain',
    currency: native('ETH'),
    rpcUrls: ['http://127.0.0.1:8545'],
    blockTime: 1,
    testnet: true,
  },
  ganacheNetwork(),
]
