import { type Address, concat, type Hash, type Hex, keccak256, pad } from 'viem'
import { hashTypedData } from '../../../abi/typedData/typedData'
import { toWord } from '../../../abi/word'
import type { Call } from '../../../chain/call'
import { approvalSignature, packSignatures } from '../../../chain/safe/confirmations'
import type { SafeState } from '../../../chain/safe/safeState'
import { encodeExecution, type SafeTransaction, safeTypedData } from '../../../chain/safe/safeTransaction'
import type { Overrides } from '../../../evm/state/overrides'

export const SAFE_SLOTS = {
  modules: 1n,
  owners: 2n,
  ownerCount: 3n,
  threshold: 4n,
  nonce: 5n,
  messages: 7n,
  approvals: 8n,
}

/** The slot of `approvedHashes[owner][hash]`. */
export const approvalSlot = (owner: Address, hash: Hash): Hex =>
  keccak256(concat([hash, keccak256(concat([pad(owner), toWord(SAFE_SLOTS.approvals)]))]))

/**
 * Runs the Safe's own `execTransaction` with no signature. Enough owners are assumed to have approved the hash on
 * chain, and the nonce to be due, so the threshold and the guard stay the real ones.
 */
export function asIfApproved(
  transaction: SafeTransaction,
  state: SafeState,
  executor?: Address,
): { calls: Call[]; overrides: Overrides; premise: string } {
  const { chainId, safe, nonce } = transaction
  const hash = hashTypedData(safeTypedData(transaction, state.version)).digest
  const owners = state.owners.slice(0, state.threshold)
  const storage = Object.fromEntries([
    [toWord(SAFE_SLOTS.nonce), toWord(nonce)],
    ...owners.map((owner) => [approvalSlot(owner, hash), toWord(1n)]),
  ])
  const signatures = packSignatures(owners.map((owner) => ({ owner, signature: approvalSignature(owner) })))
  const from = executor && executor !== safe ? executor : owners[0]
  return {
    calls: [{ chainId, from, to: safe, data: encodeExecution(transaction, signatures), value: 0n }],
    overrides: { accounts: { [safe]: { storage } } },
    premise: 'If enough owners approve it',
  }
}
