import type { Address } from 'viem'
import type { Param } from '@/core/abi/model'
import type { Message } from '@/core/abi/typedData/message'
import type { Fee, Network } from '@/core/chain/network'
import type { SafeDraft, SigningRequest } from '@/core/formats/requests/request'
import { counted } from '@/core/lib/words'
import type { LaterReview } from '@/core/review/describeLater'
import type { CheckedSafeTransaction } from '@/core/review/envelopes/safeTransaction'
import type { Warning, WarningData } from '@/core/review/rules/warning'
import type { Deployment } from '@/store/activity'
import type { SignableCall, Signer } from '../signers/signer'

interface Queued {
  /** The accounts that the queue's calls were prepared for. */
  meantFor?: readonly Address[]
}

export interface CallRequest extends Queued {
  kind: 'call'
  call: SignableCall
  /** What Activity will call it. */
  title: string
  /** The function's return types, where it is a known one. */
  outputs?: readonly Param[]
  deployment?: Deployment
}

/** Calls that must all run or none. */
export interface BatchRequest extends Queued {
  kind: 'batch'
  calls: readonly (SignableCall & { to: Address; title: string })[]
}

/** What Activity calls a batch. */
export const batchTitle = (calls: readonly unknown[]): string => `${counted(calls.length, 'call')} together`

/** A signature that goes back to the user, and to no chain. */
export interface MessageRequest {
  kind: 'message'
  message: SigningRequest & Message
}

/** An owner's signature of a Safe's transaction. */
export interface SafeRequest {
  kind: 'safe'
  draft: SigningRequest & SafeDraft
  title: string
  /** What was sent while acting as the Safe, if that is where it comes from. */
  origin?: CallRequest | BatchRequest
}

/** What a wallet can be asked for. */
export type WalletRequest = CallRequest | BatchRequest | MessageRequest | SafeRequest

/** What the send sequence needs of a request's review. */
export interface RequestCheck {
  /** Any of these stops the request. */
  warnings: readonly Warning[]
  /** What it sets in motion. */
  later?: readonly LaterReview[]
  fee?: Fee
  /** Stored with the transaction, to compare with what is mined. */
  previewDigest?: string
  /** Why a call was only checked by the node. */
  noPreview?: WarningData['unchecked']['noPreview']
  /** For a Safe's transaction: exactly what was checked, and so what gets signed. */
  safe?: CheckedSafeTransaction
}

export interface Submission<Request extends WalletRequest = CallRequest | BatchRequest> {
  network: Network
  signer: Signer
  request: Request
  check?: Pick<RequestCheck, 'fee' | 'previewDigest' | 'safe'>
  /** Runs once the entry is stored. If it rejects, the entry is removed and the signer is never asked. */
  beforeAsking?(entryId: string): Promise<void>
}
