import type { Address, Hex } from 'viem'
import type { BlockContext } from '../blockContext'
import type { AccessListItem } from '../rpcShapes'
import type { State, StateKey } from '../state/stateKey'
import type { Trace } from '../trace'

/** An EIP-7702 authorization. `authority` is absent when its signature or chain is wrong. */
export interface Authorization {
  authority?: Address
  delegate: Address
  nonce: bigint
}

/** A transaction here needs no signature, and its sender may have code. */
export interface Transaction {
  from: Address
  to?: Address
  data: Hex
  value: bigint
  gas: bigint
  /** The price is absent for a run that pays no fee, like `eth_call`. */
  gasPrice?: bigint
  /** This amount is credited to the sender first, as by a deposit from L1. */
  mint?: bigint
  accessList?: readonly AccessListItem[]
  authorizations?: readonly Authorization[]
  blobHashes?: readonly Hex[]
  /** These values are written just before the transaction runs, over what the earlier ones left. */
  assumes?: State
  /** Whether its frames get their `path`. */
  recordsPath?: boolean
  /** Whether its trace gets `balances`. */
  readsBalances?: boolean
}

/** Transactions to run in order in one block, each on the state that the one before left. */
export interface Job {
  block: BlockContext
  transactions: readonly Transaction[]
  /** A transaction that a node has already run takes the place of `transactions`. Only its balances are read. */
  traced?: Execution
  known: ReadonlyMap<StateKey, Hex>
}

export interface Execution {
  trace: Trace
  /** Gas spent before the refund: the least that a gas limit must allow. */
  peakGas: bigint
  writes: State
}
