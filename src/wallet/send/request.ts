import type { Address } from 'viem'
import type { Param } from '@/core/abi/model'
import type { Deployment } from '@/store/activity'
import type { SignableCall } from '../signers/signer'

export interface CallRequest {
  kind: 'call'
  call: SignableCall
  /** What Activity will call it. */
  title: string
  /** The function's return types, where it is a known one. */
  outputs?: readonly Param[]
  deployment?: Deployment
}

/** Calls that must all run or none. */
export interface BatchRequest {
  kind: 'batch'
  calls: readonly (SignableCall & { to: Address; title: string })[]
}

/** What a wallet can be asked for. */
export type WalletRequest = CallRequest | BatchRequest
