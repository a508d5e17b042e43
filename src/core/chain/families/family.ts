import type { Address, Hex } from 'viem'
import type { Call } from '../call'
import type { FeePart } from '../network'
import type { RequestOptions, Rpc } from '../rpc/rpc'
import type { RpcReceipt, RpcTransaction } from '../transactions'

export type ReceiptLog = RpcReceipt['logs'][number]

/** Oldest first, as EthereumJS spells them. Forks that left the EVM alone are not listed. */
export const HARDFORKS = [
  'chainstart',
  'homestead',
  'tangerineWhistle',
  'spuriousDragon',
  'byzantium',
  'petersburg',
  'istanbul',
  'berlin',
  'london',
  'shanghai',
  'cancun',
  'prague',
  'osaka',
  'amsterdam',
] as const

export type Hardfork = (typeof HARDFORKS)[number]

/** How a block's EVM behaves. Plain data, since it goes to a worker. */
export interface Rules {
  hardfork: Hardfork
  /** Before Osaka: what the chain charges for the P-256 precompile, if it has one. */
  p256Gas?: bigint
  /** `blockhash` is not the hash of the chain's own block with that number. */
  asksForBlockHash?: boolean
}

export const isAtLeast = ({ hardfork }: Rules, fork: Hardfork): boolean =>
  HARDFORKS.indexOf(hardfork) >= HARDFORKS.indexOf(fork)

/** A block's header as the node sends it. Each family reads the fields that it knows. */
export interface Header {
  number: Hex
  baseFeePerGas?: Hex | null
  withdrawalsRoot?: Hex | null
  excessBlobGas?: Hex | null
  requestsHash?: Hex | null
  slotNumber?: Hex | null
  blockAccessListHash?: Hex | null
  l1BlockNumber?: Hex
}

export interface Payment {
  from: Address
  to: Address
  amount: bigint
}

export interface TokenFee {
  token: Address
  amount: bigint
}

/** How a transaction differs from an ordinary one when it is replayed. */
export interface ReplayTerms {
  /** The chain's own bookkeeping, which no EVM runs. */
  isInternal?: boolean
  /** Credited to the sender first. */
  mint?: bigint
  /** In place of its own, which is not in the native currency. */
  gasPrice?: bigint
}

/**
 * What a family of chains does in its own way. A hook recognises its chains by what it is given, never by a list of
 * ids, so a new rollup needs no entry. It gives nothing for any other chain.
 */
export interface Family {
  rules?(header: Header): Partial<Rules> | undefined
  /** What `block.number` answers. */
  blockNumber?(header: Header): Hex | undefined
  /** A log that the chain adds by itself, and that therefore no trace has. */
  isOwnLog?(log: Pick<ReceiptLog, 'address'>): boolean
  /** The logs that record the fee. Where that is uncertain, each possible answer, the likeliest first. */
  feeLogs?(tx: RpcTransaction, receipt: RpcReceipt): ReceiptLog[][] | undefined
  /** A token contract whose balances are the native currency's. */
  isCurrencyToken?(token: Address): boolean
  /** A precompile call that moves the native currency, with the gas that it costs. */
  precompilePayment?(call: { caller: Address; target: Address; input: Hex }): (Payment & { gas: bigint }) | undefined
  replayTerms?(tx: RpcTransaction): ReplayTerms | undefined
  /** What was charged on top of gas times its price. */
  extraFees?(receipt: RpcReceipt): FeePart[]
  estimateExtraFees?(rpc: Rpc, call: Call, gas: Promise<bigint>, options?: RequestOptions): Promise<FeePart[]>
  /** The whole fee, where it was not paid in the native currency. */
  tokenFee?(tx: RpcTransaction, receipt: RpcReceipt): TokenFee | undefined
}
