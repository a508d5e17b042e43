import { quoted } from '../../lib/words'

interface PrefixedChain {
  chainId: number
  name: string
  /** The chain's name at Safe's Transaction Service, where Safe runs one for it. */
  service?: string
}

/** The short names (EIP-3770) that Safe puts before an address, in its links and in what it copies. */
export const CHAIN_PREFIXES: ReadonlyMap<string, PrefixedChain> = new Map([
  ['eth', { chainId: 1, name: 'Ethereum', service: 'eth' }],
  ['oeth', { chainId: 10, name: 'OP Mainnet', service: 'oeth' }],
  ['bnb', { chainId: 56, name: 'BNB Smart Chain', service: 'bnb' }],
  ['gno', { chainId: 100, name: 'Gnosis', service: 'gno' }],
  ['matic', { chainId: 137, name: 'Polygon', service: 'pol' }],
  ['pol', { chainId: 137, name: 'Polygon', service: 'pol' }],
  ['base', { chainId: 8453, name: 'Base', service: 'base' }],
  ['arb1', { chainId: 42161, name: 'Arbitrum One', service: 'arb1' }],
  ['celo', { chainId: 42220, name: 'Celo', service: 'celo' }],
  ['basesep', { chainId: 84532, name: 'Base Sepolia', service: 'basesep' }],
  ['hoe', { chainId: 560048, name: 'Hoodi' }],
  ['celo-sep', { chainId: 11142220, name: 'Celo Sepolia', service: 'celo-sep' }],
  ['sep', { chainId: 11155111, name: 'Sepolia', service: 'sep' }],
])

/** Takes `base:` off `base:0x…` where it means this chain. Text without a prefix is returned as it is. */
export function withoutChainPrefix(text: string, chainId: number): { text: string } | { problem: string } {
  const [, prefix, rest] = /^\s*([\w-]{1,32}):(.+)$/.exec(text) ?? []
  if (!prefix || !rest) return { text }
  const chain = CHAIN_PREFIXES.get(prefix.toLowerCase())
  if (chain?.chainId === chainId) return { text: rest }
  const shown = quoted(`${prefix}:`)
  return {
    problem: chain
      ? `${shown} marks an address on ${chain.name} (${chain.chainId}), and this network is chain ${chainId}.`
      : `${shown} is not known to mean this network. If it does, remove it.`,
  }
}
