import type { Address, Hash, Hex } from 'viem'
import type { Field } from '../../abi/typedData/field'
import type { Message } from '../../abi/typedData/message'
import type { TypedData } from '../../abi/typedData/typedData'
import type { SafeCall } from '../../chain/safe/safeTransaction'
import type { SignatureParts } from '../../chain/signatures'
import type { AccountCall } from '../../chain/smart-accounts/accountCalls'
import type { EntryPoint, UserOperation } from '../../chain/smart-accounts/userOperation'
import type { AccessListItem } from '../../evm/rpcShapes'
import type { Findings } from './findings'

export const MAX_CHECK_BYTES = 2 * 2 ** 20

/** An EIP-7702 authorisation. Chain 0 is every chain. `authority` is known once it is signed. */
export interface Authorization {
  chainId: bigint
  delegate: Address
  authority?: Address
  /** Absent where the text leaves it for the wallet to fill in. */
  nonce?: bigint
  signature?: SignatureParts
}

/** What a transaction signs besides its call. A wallet fills in whatever is absent. */
export interface TransactionTerms {
  nonce?: bigint
  gas?: bigint
  gasPrice?: bigint
  maxFeePerGas?: bigint
  maxPriorityFeePerGas?: bigint
  maxFeePerBlobGas?: bigint
  accessList?: readonly AccessListItem[]
  blobHashes?: readonly Hash[]
}

export interface WalletTransaction extends TransactionTerms {
  kind: 'transaction'
  chainId?: number
  from?: Address
  to?: Address
  data: Hex
  value: bigint
  authorizations: readonly Authorization[]
  fields: readonly Field[]
  /** For a serialized one: what its sender signs and, once that is done, its id. */
  signingHash?: Hash
  hash?: Hash
}

/** A Safe transaction as far as a text gives it. Calldata has no nonce, and a Builder file only a list of calls. */
export interface SafeDraft {
  kind: 'safe'
  chainId?: number
  safe?: Address
  nonce?: bigint
  action: SafeCall | { calls: readonly AccountCall[] }
  /** Each as `splitSignatures` gives it. None has been verified. */
  signatures: readonly Hex[]
  /** The hash that the text claims to have. */
  statedHash?: Hash
  /** Present when the text was typed data: a wallet would sign this, whatever the Safe's version. */
  typedData?: TypedData
  /** The exact `execTransaction` bytes, when the text held them. */
  calldata?: Hex
  /** The transaction that would execute it, when the text was one. */
  carrier?: WalletTransaction
}

/** A contract that a script's file says is deployed. Only a run confirms that. */
export interface StatedContract {
  address: Address
  initCode: Hex
}

export interface ScriptTransaction extends WalletTransaction {
  from: Address
  nonce: bigint
  stated: readonly StatedContract[]
}

/** The calls of an EIP-5792 `wallet_sendCalls` request, of the queue, or of a Foundry script. */
export interface WalletBatch {
  kind: 'batch'
  chainId?: number
  from?: Address
  isAtomic: boolean
  calls: readonly { to?: Address; data: Hex; value: bigint }[]
  /** For a script, the transaction that makes each call. `from` is then only the first one's sender. */
  script?: readonly ScriptTransaction[]
  fields: readonly Field[]
}

/** An ERC-4337 user operation. Its JSON names neither its EntryPoint nor its chain. */
export interface UserOperationDraft {
  kind: 'userOperation'
  chainId?: number
  operation: UserOperation
  /** The one that the text names, or else all that take its fields. */
  entryPoints: readonly EntryPoint[]
  namesEntryPoint: boolean
  authorizations: readonly Authorization[]
  /** Present when the text was typed data. */
  typedData?: TypedData
}

export type SigningRequest = (Message | WalletTransaction | SafeDraft | WalletBatch | UserOperationDraft) &
  Findings & {
    /** The account that a wallet's request names. */
    account?: Address
    /** The Safe that a Safe message's JSON names. */
    safe?: Address
    /** The hash that a Safe message's JSON claims for its owners to sign. */
    safeMessageHash?: Hash
  }
