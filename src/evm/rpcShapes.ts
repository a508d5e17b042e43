import type { Address, Hash, Hex } from 'viem'
import type { AccessListItem } from './engine/job'
import type { Log } from './trace'

export interface RpcAuthorization {
  chainId: Hex
  address: Address
  nonce: Hex
  yParity: Hex
  r: Hex
  s: Hex
}

export interface RpcTransaction {
  hash: Hash
  blockNumber: Hex | null
  from: Address
  to?: Address | null
  input: Hex
  value: Hex
  gas: Hex
  gasPrice?: Hex
  nonce: Hex
  accessList?: readonly AccessListItem[]
  authorizationList?: readonly RpcAuthorization[]
  blobVersionedHashes?: readonly Hex[]
}

export interface RpcLog extends Log {
  blockNumber: Hex
  blockHash: Hash
  transactionHash: Hash
  transactionIndex: Hex
  logIndex: Hex
  removed: boolean
}

export interface RpcReceipt {
  /** Absent before Byzantium. */
  status?: Hex
  blockNumber: Hex
  transactionIndex: Hex
  gasUsed: Hex
  effectiveGasPrice?: Hex
  /** OP Stack: the fee for posting the data, on top of the gas. */
  l1Fee?: Hex
  contractAddress?: Address | null
  logs: readonly RpcLog[]
}
