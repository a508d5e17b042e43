import { type Hash, hexToNumber } from 'viem'
import { fetchNonce } from '@/core/chain/account'
import { fetchHead } from '@/core/chain/head'
import type { Fee, Network } from '@/core/chain/network'
import { fetchTransaction, type RpcTransaction } from '@/core/chain/transactions'
import { within } from '@/core/lib/within'
import { type ActivityEntry, activity, changeEntry, type Deployment } from '@/store/activity'
import type { SignableCall, Signer } from '../signers/signer'
import { toWalletError, type WalletError } from '../signers/walletError'

export interface Submission {
  /** The id that its Activity entry will have. */
  id: string
  network: Network
  signer: Signer
  call: SignableCall
  title: string
  fee?: Fee
  previewDigest?: string
  deployment?: Deployment
  /** Runs once the entry is stored. If it rejects, the entry is removed and the signer is never asked. */
  beforeAsking?(): Promise<void>
}

/** These lookups only help to track the transaction, so a slow RPC must not hold the send up. */
export const LOOKUP_MS = 2000

export function newEntryId(): string {
  return [Date.now(), ...crypto.getRandomValues(new Uint32Array(2))].map((part) => part.toString(36)).join('-')
}

/** A replacement can only be recognised by the nonce, which can only be read while the original is still known. */
async function readNonce({ network, signer, call }: Submission, hash: Hash): Promise<number | undefined> {
  const nonceOf = async (lookup: Promise<unknown>): Promise<number> => {
    const tx = (await lookup) as RpcTransaction | null
    if (tx?.from.toLowerCase() !== call.from.toLowerCase()) throw new Error('Not a transaction of the sender.')
    return hexToNumber(tx.nonce)
  }
  const fromWallet = signer.provider?.request({ method: 'eth_getTransactionByHash', params: [hash] })
  const lookups = [fetchTransaction(network.rpc, hash), ...(fromWallet ? [fromWallet] : [])]
  return within(LOOKUP_MS, Promise.any(lookups.map(nonceOf)))
}

export function afterFailure({ kind, message }: WalletError): Partial<ActivityEntry> {
  if (kind === 'rejected') return { state: 'rejected' }
  if (kind === 'uncertain') return { state: 'notFound', detail: message }
  return { state: 'notSent', detail: message, hash: undefined }
}

/** Stores an entry that is about to go to its signer. */
export async function openEntry(entry: ActivityEntry, beforeAsking: Submission['beforeAsking']): Promise<void> {
  await activity.put(entry.id, entry)
  try {
    await beforeAsking?.()
  } catch (error) {
    await activity.remove(entry.id)
    throw error
  }
}

/**
 * Hands a checked call to its signer; whatever happens ends up in its Activity entry. The entry is stored before the
 * signer is asked, so that a reload in between cannot hide a transaction.
 */
export async function submitCall(submission: Submission): Promise<void> {
  const { id, network, signer, call, title, fee, previewDigest, deployment } = submission
  const [head, expectedNonce] = await Promise.all([
    within(LOOKUP_MS, fetchHead(network.rpc)),
    within(LOOKUP_MS, fetchNonce(network.rpc, call.from, 'pending')),
  ])
  const entry: ActivityEntry = {
    ...call,
    id,
    networkKey: network.key,
    ephemeral: network.ephemeral,
    value: call.value.toString(),
    title,
    createdAt: Date.now(),
    startBlock: head?.number.toString(),
    expectedNonce,
    state: 'signing',
    previewDigest,
    deployment,
  }
  await openEntry(entry, submission.beforeAsking)

  let hash: Hash
  try {
    hash = await signer.send(call, fee, (signed) => changeEntry(id, { ...signed }))
  } catch (error) {
    await changeEntry(id, afterFailure(toWalletError(error)))
    return
  }
  const [nonce] = await Promise.all([readNonce(submission, hash), changeEntry(id, { hash, sentAt: Date.now() })])
  await activity.update(
    id,
    (stored) => stored && { ...stored, nonce, ...(!stored.mined && { state: 'pending', detail: undefined }) },
  )
}
