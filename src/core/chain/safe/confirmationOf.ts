import type { Address, Hex } from 'viem'
import type { TypedDataHashes } from '../../abi/typedData/typedData'
import type { Network } from '../network'
import { joinSignature, signatureParts } from '../signatures'
import { type Confirmation, contractSignature, findConfirmations, keyOwner } from './confirmations'
import type { SafeState } from './safeState'

/**
 * A signature from a wallet or another tool, in the form that the Safe takes, if it is an owner's. It may be of the
 * hash itself, of its EIP-191 form, or from `signer` as a contract. A key's signature is verified without the RPC.
 */
export async function confirmationOf(
  network: Network,
  { state, hashes }: { state: SafeState; hashes: TypedDataHashes },
  signature: Hex,
  signer?: Address,
): Promise<Confirmation | undefined> {
  const isWanted = (owner: Address): boolean => state.owners.includes(owner) && (!signer || owner === signer)
  const parts = signatureParts(signature)
  const keyForms = parts ? [parts, { ...parts, v: parts.v + 4 }].filter(({ v }) => v <= 32).map(joinSignature) : []
  for (const form of keyForms) {
    const owner = await keyOwner(state, form, hashes.digest)
    if (owner && isWanted(owner)) return { owner, signature: form }
  }
  const forms = [signature, ...(signer ? [contractSignature(signer, signature)] : [])]
  const { confirmations } = await findConfirmations(network, state, hashes, forms)
  return confirmations.find((each) => forms.includes(each.signature) && isWanted(each.owner))
}
