import { hashTypedData } from '../../../abi/typedData/typedData'
import { recoverOwner } from '../../../chain/safe/confirmations'
import type { SafeState } from '../../../chain/safe/safeState'
import { type SafeTransaction, safeTypedData } from '../../../chain/safe/safeTransaction'
import type { SafeDraft } from '../../../formats/requests/request'

/** Nonces to try on each side of the Safe's own. */
const NONCE_REACH = 16n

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
