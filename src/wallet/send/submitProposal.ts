import type { Address, Hex } from 'viem'
import { fetchCode } from '@/core/chain/account'
import type { Network } from '@/core/chain/network'
import { confirmationOf } from '@/core/chain/safe/confirmationOf'
import { contractSignature } from '@/core/chain/safe/confirmations'
import { safeTypedData } from '@/core/chain/safe/safeTransaction'
import type { CheckedSafeTransaction } from '@/core/review/envelopes/safeTransaction'
import { activity, type EntryChanges } from '@/store/activity'
import { proposalId, proposals } from '@/store/proposals'
import { toWalletError, WalletError } from '../signers/walletError'
import { type KeptConfirmation, keepProposal, newProposalEntry, proposalEntry } from './keepProposal'
import type { SafeRequest, Submission } from './request'
import { chooseNonce, nonceToPropose } from './safeNonces'

/** Only the RPC can vouch for a contract's signature, so one that it does not is kept, uncounted, to be tried again. */
async function toKeep(
  network: Network,
  checked: CheckedSafeTransaction,
  signature: Hex,
  owner: Address,
): Promise<KeptConfirmation | undefined> {
  const proven = await confirmationOf(network, checked, signature, owner).catch(() => undefined)
  if (proven) return proven
  const code = await fetchCode(network.rpc, owner).catch(() => undefined)
  return code === '0x' ? undefined : { owner, signature: contractSignature(owner, signature), isUnproven: true }
}

/** Has an owner sign a checked Safe transaction. Resolves to the id of the Activity entry that follows it. */
export async function submitProposal({
  network,
  signer,
  request,
  check,
  beforeAsking,
}: Submission<SafeRequest>): Promise<string> {
  const owner = signer.owner ?? signer
  const checked = check?.safe
  if (!checked) throw new WalletError('refused', 'The Safe has not confirmed this transaction’s hash.')
  const { transaction, state, hashes } = checked
  const fresh = await newProposalEntry(network, owner, checked, request)
  // The nonce was chosen before the user read any warnings.
  if (request.origin && (await nonceToPropose(network, transaction.safe)) !== transaction.nonce) {
    throw new WalletError('refused', 'The Safe’s next free nonce has changed meanwhile. Send it again.')
  }
  // A development node that was restarted makes the same hash again, and an ended entry does not stand for that.
  const earlier = proposalEntry(network.key, hashes.digest)
  const entry = earlier && (!earlier.mined || transaction.nonce < state.nonce) ? earlier : fresh
  const id = proposalId(network.chainId, hashes.digest)

  async function sign(): Promise<void> {
    const signature = await owner.sign?.({ kind: 'typedData', typedData: safeTypedData(transaction, state.version) })
    const confirmation = signature && checked && (await toKeep(network, checked, signature, owner.account))
    if (!confirmation)
      throw new WalletError(
        'refused',
        'The wallet’s answer is not this owner’s signature of the transaction, so it was discarded.',
      )
    await keepProposal(checked, [confirmation])
    if (request.origin) chooseNonce(network, transaction.safe, undefined)
  }

  if (entry !== fresh) {
    await beforeAsking?.(entry.id)
    await sign()
    await activity.update(entry.id, (stored) =>
      stored?.state === 'signing' ? { ...stored, state: 'pending' } : stored,
    )
    return entry.id
  }
  // Both are stored before the wallet is asked, so that a reload leaves a proposal that can still be signed.
  await Promise.all([activity.put(entry.id, entry), keepProposal(checked, checked.confirmations)])
  const dropIfUnsigned = (): Promise<boolean> =>
    proposals.update(id, (stored) => (stored?.confirmations.length ? stored : undefined))
  try {
    await beforeAsking?.(entry.id)
  } catch (error) {
    await Promise.all([activity.remove(entry.id), dropIfUnsigned()])
    throw error
  }
  const failure = await sign().then(() => undefined, toWalletError)
  // With anyone's signature it lives on without this one, and must not be listed as never sent.
  const isSigned = Boolean(proposals.get().get(id)?.confirmations.length)
  const changes: EntryChanges =
    !failure || isSigned
      ? { state: 'pending', sentAt: Date.now() }
      : failure.kind === 'rejected'
        ? { state: 'rejected' }
        : { state: 'notSent', detail: failure.message }
  await Promise.all([
    activity.update(entry.id, (stored) => (stored && !stored.mined ? { ...stored, ...changes } : stored)),
    dropIfUnsigned(),
  ])
  if (failure && isSigned && !request.origin) throw failure
  return entry.id
}
