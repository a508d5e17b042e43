import type { KnownAbis } from '@/core/abi/knownAbis'
import type { Network } from '@/core/chain/network'
import { decodeContext } from '@/store/decodeContext'
import type { Signer } from '../signers/signer'
import { checkRequest, type RequestCheck } from './checkRequest'
import type { WalletRequest } from './request'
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

/** The one send sequence, for forms and the queue alike. Resolves to the id of the request's Activity entry. */
export async function sendRequest(
  { network, signer, known }: Sender,
  request: WalletRequest,
  { signal, review, beforeAsking }: SendOptions,
): Promise<string> {
  await signer.prepare()
  const check = await checkRequest(decodeContext(network, known), request, signal)
  signal.throwIfAborted()
  await review(check)
  // The wallet may have moved while the user was reading.
  if (check.warnings.length > 0) await signer.prepare()
  return submitRequest({
    network,
    signer,
    request,
    check,
    async beforeAsking(entryId) {
      signal.throwIfAborted()
      await beforeAsking(entryId)
    },
  })
}
