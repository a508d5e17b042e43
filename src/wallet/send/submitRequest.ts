import { bytesToHex } from 'viem'
import type { Fee, Network } from '@/core/chain/network'
import { EXEC_TRANSACTION } from '@/core/chain/smart-accounts/events'
import { errorMessage } from '@/core/lib/errorMessage'
import { newId } from '@/core/lib/newId'
import { type ActivityEntry, activity, changeEntry, type EntryChanges } from '@/store/activity'
import type { LimitedCall, SignableCall } from '../signers/signer'
import { toWalletError, WalletError } from '../signers/walletError'
import { readNonce } from '../tracking/readNonce'
import { NOT_MINED } from '../tracking/settle'
import type { Submission } from './request'
import { batchTitle } from './request'
import { startingPoint } from './startingPoint'

function newEntry({ network, signer, request, check }: Submission): ActivityEntry {
  const { chainId, key: networkKey, ephemeral } = network
  const common = {
    id: newId(),
    networkKey,
    ephemeral,
    chainId,
    from: signer.account,
    createdAt: Date.now(),
    state: 'signing',
  } as const
  if (request.kind === 'batch') {
    // Some wallets keep the id that they are given, and can then be asked even if a reload loses their answer.
    const id = bytesToHex(crypto.getRandomValues(new Uint8Array(32)))
    const calls = request.calls.map(({ to, data, value, title }) => ({ to, data, value: value.toString(), title }))
    return { ...common, kind: 'batch', title: batchTitle(calls), batch: { id, calls } }
  }
  const { call, title, deployment } = request
  const { to, data, value } = call
  return {
    ...common,
    kind: 'call',
    title,
    to,
    data,
    value: value.toString(),
    deployment,
    previewDigest: check?.previewDigest,
  }
}

/** A Safe can swallow its call's failure, and an estimate then finds the gas at which that call runs out. */
async function withGasLimit({ rpc, ephemeral }: Network, call: SignableCall, fee?: Fee): Promise<LimitedCall> {
  if (!fee || ephemeral || !call.data.startsWith(EXEC_TRANSACTION)) return call
  try {
    const { executionGas } = await import('@/core/chain/safe/safeGas')
    return { ...call, gasLimit: await executionGas(rpc, call, fee.gas) }
  } catch (cause) {
    const message = `The gas that the Safe needs could not be found, and too little would waste its nonce. ${errorMessage(cause)}`
    throw new WalletError('refused', message, { cause })
  }
}

/** Asks the signer, and stores how it names what it sent. */
async function askSigner({ network, signer, request, check }: Submission, entry: ActivityEntry): Promise<EntryChanges> {
  if (request.kind === 'call') {
    const call = await withGasLimit(network, request.call, check?.fee)
    const hash = await signer.send(call, check?.fee, (signed) => changeEntry(entry.id, { ...signed }))
    const [nonce] = await Promise.all([
      readNonce(network.rpc, entry, hash, signer.provider),
      changeEntry(entry.id, { hash, sentAt: Date.now() }),
    ])
    return nonce === undefined ? {} : { nonce }
  }
  if (entry.kind !== 'batch' || !signer.sendBatch)
    throw new WalletError('refused', 'This signer cannot send calls together.')
  const batch = { ...entry.batch, id: (await signer.sendBatch(entry.batch.id, request.calls)) ?? entry.batch.id }
  await activity.update(entry.id, (stored) => stored && { ...stored, batch, sentAt: Date.now() })
  return {}
}

function afterError({ kind, message, hash }: WalletError): EntryChanges {
  if (kind === 'rejected') return { state: 'rejected', refusedAt: Date.now() }
  if (kind !== 'uncertain') return { state: 'notSent', detail: message, hash: undefined, refusedAt: Date.now() }
  return { state: 'notFound', detail: message, ...(hash && { hash }) }
}

async function recordAnswer(submission: Submission, entry: ActivityEntry): Promise<void> {
  const changes = await askSigner(submission, entry).then(
    (sent): EntryChanges => ({ ...sent, state: 'pending', detail: undefined }),
    (error: unknown) => afterError(toWalletError(error)),
  )
  await activity.update(entry.id, (stored) => {
    if (!stored?.mined) return stored && { ...stored, ...changes }
    // The chain counts for more than the wallet's word, but a search may have found the same call sent from elsewhere.
    const namesAnother =
      changes.state === 'pending' && stored.mined.isFoundBySearch && stored.hash !== stored.mined.hash
    return namesAnother ? { ...stored, ...NOT_MINED, ...changes } : stored
  })
}

/**
 * Hands a checked request to its signer, and resolves to the id of its Activity entry, where whatever happens ends up.
 * The entry is stored before the signer is asked, so that a reload in between cannot hide a transaction.
 */
export async function submitRequest(submission: Submission): Promise<string> {
  const start = await startingPoint(submission.network, submission.signer)
  const entry = { ...newEntry(submission), ...start }
  await activity.put(entry.id, entry)
  try {
    await submission.beforeAsking?.(entry.id)
  } catch (error) {
    await activity.remove(entry.id)
    throw error
  }
  // A wallet may never answer, so finding the call on the chain ends the wait too.
  await new Promise<void>((resolve, reject) => {
    const unsubscribe = activity.subscribe(() => activity.get().get(entry.id)?.mined && resolve())
    recordAnswer(submission, entry).then(resolve, reject).finally(unsubscribe)
  })
  return entry.id
}
