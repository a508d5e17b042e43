import type { KnownAbis } from '@/core/abi/knownAbis'
import type { Network } from '@/core/chain/network'
import { decodeContext } from '@/store/decodeContext'
import type { Signer } from '../signers/signer'
import { whyCannotSign } from '../signers/signMessage'
import { WalletError } from '../signers/walletError'
import { checkRequest } from './checkRequest'
import type { RequestCheck, WalletRequest } from './request'
import { submitRequest } from './submitRequest'

export interface Sender {
  network: Network
  signer: Signer
  known: KnownAbis
}

export interface SendOptions {
  /** Stops the request at any point before the signer is asked. */
  signal: AbortSignal
  /** Gets every check, and resolves if the request is to go on: at once, or when the user says "Send anyway". */
  review(check: RequestCheck): Promise<void>
  /** The last step before the signer, once the entry is stored. Rejecting stops the request. */
  beforeAsking(entryId: string): Promise<void> | void
}

/**
 * The one send sequence, for forms, the queue and the Check screen alike. Resolves to the id of the request's Activity
 * entry. A message has no entry, and resolves to its signature.
 */
export async function sendRequest(
  { network, signer, known }: Sender,
  given: WalletRequest,
  { signal, review, beforeAsking }: SendOptions,
): Promise<string> {
  const isSignature = given.kind === 'message' || given.kind === 'safe'
  if (isSignature && !signer.sign) throw new WalletError('refused', whyCannotSign(network, signer))
  await signer.prepare()
  const request =
    signer.owner && !isSignature
      ? await (await import('./safeRequest')).asSafeRequest(network, signer.account, given)
      : given
  const check = await checkRequest(decodeContext(network, known), request, (signer.owner ?? signer).account, signal)
  signal.throwIfAborted()
  await review(check)
  // The wallet may have moved while the user was reading.
  if (check.warnings.length > 0) await signer.prepare()
  const submission = {
    network,
    signer,
    check,
    async beforeAsking(entryId: string) {
      signal.throwIfAborted()
      await beforeAsking(entryId)
    },
  }
  if (request.kind === 'message') return (await import('./submitMessage')).submitMessage({ ...submission, request })
  if (request.kind === 'safe') return (await import('./submitProposal')).submitProposal({ ...submission, request })
  return submitRequest({ ...submission, request })
}
