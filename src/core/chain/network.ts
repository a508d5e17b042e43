import type { Address, Hash } from 'viem'
import type { AddressFormat } from '../abi/addressFormat'
import type { Assumption } from './assumptions'
import type { Call } from './call'
import type { RequestOptions, Rpc } from './rpc/rpc'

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

export interface FeePart {
  /** What it pays for, to follow “for”. */
  label: string
  amount: bigint
}

export interface Fee {
  gas: bigint
  /** What the sender would pay, in the native currency's base unit. */
  cost: bigint
  /** What `cost` is made of, where that is more than gas. */
  parts?: FeePart[]
  /** Where transactions carry a fee limit: the least that lets this one finish. Staked energy counts towards it. */
  leastLimit?: bigint
}

export interface ChainAbi {
  name?: string
  /** JSON ABI entries. */
  entries: readonly unknown[]
  /** What the user should know about it, such as entries that had to be left out. */
  note?: string
}

/** What a network is set up from; the part that users can edit and that is stored. */
export interface NetworkConfig {
  chainId: number
  name: string
  currency: Currency
  /** In order of preference. */
  rpcUrls: readonly string[]
  /** TRON's HTTP API, when it is not beside the RPC. */
  apiUrl?: string
  /** In the base unit. The user's own fee limit, in place of one that follows the estimate. */
  fixedFeeLimit?: number
  explorerUrl?: string
  /** A first guess at the seconds between blocks. Whatever must be right measures them from timestamps. */
  blockTime: number
  testnet: boolean
}

export type Feature = 'pastBlocks' | 'preview' | 'rehearsal' | 'deploy' | 'ens' | 'copyAsCode' | 'nonces'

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
  /** Present where the chain itself keeps ABIs. Gives `undefined` when it has none for the address. */
  fetchAbi?(address: Address): Promise<ChainAbi | undefined>
  /** Present where a fee is not simply gas times its price. */
  estimateFee?(call: Call & { from: Address }, options?: RequestOptions): Promise<Fee>
  /** Present where transactions carry a fee limit: the one for a call with this estimate, or with none. */
  feeLimit?(fee: Fee | undefined): bigint
  /** Present where a well-known contract returns `false` for a call that worked. */
  returnsFalseOnSuccess?(call: Call): boolean
  /** Present where the chain runs in the page, which can make assumptions true. */
  assume?(assumptions: readonly Assumption[]): Promise<void>
  /** Present where gas goes by another name. */
  gasName?: string
  /** Present where a transaction's hash is not written as 0x and hex. */
  formatHash?(hash: Hash): string
  /** For each thing that this network cannot do, the reason to show. */
  unavailable: Partial<Record<Feature, string>>
}

/** What the network calls gas, in lower case, or capitalised for a label. */
export function gasWord({ gasName = 'gas' }: Pick<Network, 'gasName'>, style?: 'label'): string {
  return style ? gasName.charAt(0).toUpperCase() + gasName.slice(1) : gasName
}

export function hashText({ formatHash }: Pick<Network, 'formatHash'>, hash: Hash): string {
  return formatHash?.(hash) ?? hash
}
