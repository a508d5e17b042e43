import type { Address, Hash, Hex } from 'viem'
import type { Message } from '@/core/abi/typedData/message'
import type { Call } from '@/core/chain/call'
import type { Fee } from '@/core/chain/network'

export interface WalletProvider {
  request(request: { method: string; params?: unknown }): Promise<unknown>
}

export type SignableCall = Call & { from: Address }

/** With the gas limit to send, where a wallet's own estimate would be too low. */
export type LimitedCall = SignableCall & { gasLimit?: bigint }

export interface Signed {
  hash: Hash
  /** Milliseconds, by the chain's clock. No later block can hold the transaction. */
  expiresAt: number
}

/** Whoever can send on one network. Its methods reject with `WalletError`. */
export interface Signer {
  account: Address
  /** "MetaMask", "Demo account". */
  name: string
  /** Whether a person has to approve each transaction. */
  prompts: boolean
  /** Present for a browser wallet, for what else it offers, such as adding a token. */
  provider?: WalletProvider
  /** Present when `account` is a Safe: the owner who signs its transactions. */
  owner?: Signer
  /** Asks the wallet itself for its chain and account, switching chain if needed. Rejects unless both are as expected. */
  prepare(): Promise<void>
  /** A signer that broadcasts by itself awaits `onSigned` first, so that a reload in between cannot lose the hash. */
  send(call: LimitedCall, fee?: Fee, onSigned?: (signed: Signed) => Promise<unknown>): Promise<Hash>
  /** Absent where no key is at hand. The answer has yet to be verified. */
  sign?(message: Message): Promise<Hex>
  /** Sends calls that must all run or none. Resolves to the wallet's name for the batch, which need not be `id`. */
  sendBatch?(id: string, calls: readonly Call[]): Promise<string | undefined>
}
