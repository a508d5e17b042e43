import type { Address, Hash } from 'viem'
import type { Call } from '@/core/chain/call'
import type { Fee } from '@/core/chain/network'

export interface WalletProvider {
  request(request: { method: string; params?: unknown }): Promise<unknown>
}

export type SignableCall = Call & { from: Address }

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
  /** Asks the wallet itself for its chain and account, switching chain if needed. Rejects unless both are as expected. */
  prepare(): Promise<void>
  /** A signer that broadcasts by itself awaits `onSigned` first, so that a reload in between cannot lose the hash. */
  send(call: SignableCall, fee?: Fee, onSigned?: (signed: Signed) => Promise<unknown>): Promise<Hash>
  /** Sends calls that must all run or none. Resolves to the wallet's name for the batch, which need not be `id`. */
  sendBatch?(id: string, calls: readonly Call[]): Promise<string | undefined>
}
