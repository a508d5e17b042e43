import type { Address } from 'viem'
import type { Signer } from './signer'
import { WalletError } from './walletError'

/** A Safe as the sender. It sends nothing itself: the send sequence turns its calls into a proposal for `owner` to sign. */
export function safeSigner(owner: Signer, safe: Address): Signer {
  return {
    account: safe,
    name: `Safe, with ${owner.name}`,
    prompts: owner.prompts,
    provider: owner.provider,
    owner,
    prepare: owner.prepare,
    send: () => Promise.reject(new WalletError('refused', 'A Safe sends only by a proposal.')),
  }
}
