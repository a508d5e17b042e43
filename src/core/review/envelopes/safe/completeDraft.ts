import type { Address } from 'viem'
import { RequestError } from '../../../abi/typedData/jsonValues'
import { hashTypedData } from '../../../abi/typedData/typedData'
import { recoverOwner } from '../../../chain/safe/confirmations'
import { type FindLibrary, findMultiSend, multiSendCall } from '../../../chain/safe/libraries'
import type { SafeState } from '../../../chain/safe/safeState'
import { NO_REFUND, type SafeCall, type SafeTransaction, safeTypedData } from '../../../chain/safe/safeTransaction'
import type { SafeDraft } from '../../../formats/requests/request'

/** Nonces to try on each side of the Safe's own. */
const NONCE_REACH = 16n

/** One call stands for itself, and several go through MultiSendCallOnly, as in Safe's own app. */
export async function safeCallFor(
  action: SafeDraft['action'],
  version: string,
  findLibrary: FindLibrary,
  others?: readonly Address[],
): Promise<SafeCall> {
  if (!('calls' in action)) return action
  const [first, second] = action.calls
  if (first && !second) return { ...NO_REFUND, to: first.to, value: first.value, data: first.data, operation: 0 }
  const multiSend = await findMultiSend(findLibrary, version, others)
  if (multiSend) return multiSendCall(multiSend, action.calls)
  throw new RequestError(
    'Safe’s MultiSendCallOnly is not on this chain, so a Safe cannot make several calls as one here.',
  )
}

/** Calldata holds no nonce, but an owner's signature in it fits only one. */
export async function nonceOfSignatures(
  transaction: Omit<SafeTransaction, 'nonce'>,
  { signatures }: SafeDraft,
  { version, owners, nonce: next }: SafeState,
): Promise<bigint | undefined> {
  const signature = signatures.find((each) => each.length === 132 && !each.endsWith('01'))
  for (let step = 0n; signature && step <= 2n * NONCE_REACH; step++) {
    const nonce = step % 2n ? next - (step + 1n) / 2n : next + step / 2n
    if (nonce < 0n) continue
    const signer = await recoverOwner(
      signature,
      hashTypedData(safeTypedData({ ...transaction, nonce }, version)).digest,
    )
    if (signer && owners.includes(signer)) return nonce
  }
  return undefined
}
