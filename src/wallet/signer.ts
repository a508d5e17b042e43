import type { Address, Hash } from 'viem'
import type { Call } from '@/chain/call'
import type { Fee } from '@/chain/checkCall'

export interface WalletProvider {
  request(request: { method: string; params?: unknown }): Promise<unknown>
}

export type SignableCall = Call & { from: Address }

/** Whoever can send on one network. Its methods reject with `WalletError`. */
export interface Signer {
  account: Address
  /** "MetaMask", "Demo account". */
  name: string
  /** Whether a person has to approve each transaction. */
  prompts: boolean
  /** Present for a browser wallet, for what else it offers: adding a token, batches. */
  provider?: WalletProvider
  /** Asks the wallet itself for its chain and account, switching chain if needed. Rejects unless both are as expected. */
  prepare(): Promise<void>
  send(call: SignableCall, fee?: Fee): Promise<Hash>
}
