import type { Address, Hash } from 'viem'
import type { AddressFormat } from '@/abi/addressFormat'
import type { Rpc } from './rpc/rpc'

export interface Currency {
  symbol: string
  decimals: number
  /** The name of the smallest unit: wei, sun. */
  baseUnit: string
}

export interface Explorer {
  addressUrl(address: Address): string
  transactionUrl(hash: Hash): string
}

/** What a network is set up from; the part that users can edit and that is stored. */
export interface NetworkConfig {
  chainId: number
  name: string
  currency: Currency
  /** In order of preference. */
  rpcUrls: readonly string[]
  explorerUrl?: string
  /** Typical seconds between blocks; it paces polling. */
  blockTime: number
  testnet: boolean
}

export type Feature = 'pastBlocks' | 'preview' | 'rehearsal' | 'deploy' | 'ens' | 'copyAsCode'

/** The one seam between Callboard and the world. Screens use these members and never ask which network it is. */
export interface Network extends NetworkConfig {
  /** Tells apart networks that share a chain id (a chain and its rehearsal). Every cache is keyed by it. */
  key: string
  rpc: Rpc
  addressFormat: AddressFormat
  explorer?: Explorer
  /** Who signs: an EIP-1193 wallet, TronLink, or nobody because the chain runs in the page. */
  signing: 'wallet' | 'tronlink' | 'in-page'
  /** True when the chain dies with the page, so that nothing about it may be stored. */
  ephemeral: boolean
  /** Present where the chain itself keeps ABIs. Gives JSON ABI entries, or `undefined` when it has none for the address. */
  fetchAbi?(address: Address): Promise<{ name?: string; entries: readonly unknown[] } | undefined>
  /** For each thing that this network cannot do, the reason to show. */
  unavailable: Partial<Record<Feature, string>>
}
