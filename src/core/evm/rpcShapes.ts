import type { Address, Hash, Hex } from 'viem'
import type { RpcTransaction } from '../chain/transactions'
import type { Log } from './trace'

export interface RpcAuthorization {
  chainId: Hex
  address: Address
  nonce: Hex
  yParity: Hex
  r: Hex
  s: Hex
}

export interface FullTransaction extends RpcTransaction {
  accessList?: readonly AccessListItem[]
  authorizationList?: readonly RpcAuthorization[]
  blobVersionedHashes?: readonly Hex[]
}

export interface RpcLog extends Log {
  topics: Hex[]
  blockNumber: Hex
  blockHash: Hash
  transactionHash: Hash
  transactionIndex: Hex
  logIndex: Hex
  removed: boolean
}

export interface AccessListItem {
  address: Address
  storageKeys: readonly Hex[]
}
