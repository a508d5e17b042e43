import type { Address, Hex } from 'viem'
import type { Network } from '../chain/network'
import { type Confirmation, contractSignature, findConfirmations } from '../chain/safe/confirmations'
import { joinSignature, signatureParts } from '../chain/signatures'
import type { CheckedSafeTransaction } from './review'

/**
 * A signature from a wallet or another tool, in the form that the Safe takes, if it is an owner's. It may be of the
 * hash itself, of its EIP-191 form, or from `signer` as a contract.
 */
export async function confirmationOf(
  network: Network,
  { state, hashes }: CheckedSafeTransaction,
  signature: Hex,
  signer?: Address,
): Promise<Confirmation | undefined> {
  const parts = signatureParts(signature)
  const forms = [
    signature,
    ...(parts && parts.v < 31 ? [joinSignature(parts), joinSignature({ ...parts, v: parts.v + 4 })] : []),
    ...(signer ? [contractSignature(signer, signature)] : []),
  ]
  const { confirmations } = await findConfirmations(network, state, hashes, forms)
  return confirmations.find((each) => forms.includes(each.signature) && (!signer || each.owner === signer))
}
