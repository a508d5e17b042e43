import { type Address, type Hash, type Hex, isErc6492Signature, parseErc6492Signature } from 'viem'
import { fetchCode } from '../chain/account'
import type { Network } from '../chain/network'
import { readCall } from '../chain/readCall'
import { confirmsValidity, recoverSigner, signatureParts, validityCalldata } from '../chain/signatures'

export type Verification =
  /** `hasHighS` marks the second form of a key's signature, which `ecrecover` takes and many contracts refuse. */
  | { isValid: true; by: 'key' | 'ERC-1271' | 'ERC-6492'; hasHighS?: true }
  /** `recovered` is whose key it would be, were it an ECDSA signature of this digest. */
  | { isValid: false; recovered?: Address }

/** Half of secp256k1's order (EIP-2). */
const MAX_LOW_S = 0x7fffffffffffffffffffffffffffffff5d576e7357a4501ddfe92f46681b20a0n

function unwrap(signature: Hex): ReturnType<typeof parseErc6492Signature> {
  try {
    return isErc6492Signature(signature) ? parseErc6492Signature(signature) : { signature }
  } catch {
    return { signature }
  }
}

/** Whether `signer` signed a digest: by its key, or as a contract, which need not be deployed yet. A failing RPC is thrown. */
export async function verifySignature(
  network: Network,
  digest: Hash,
  signature: Hex,
  signer: Address,
): Promise<Verification> {
  const parts = signatureParts(signature)
  const recovered = await recoverSigner(digest, parts)
  if (parts && recovered === signer)
    return { isValid: true, by: 'key', ...(BigInt(parts.s) > MAX_LOW_S && { hasHighS: true }) }

  const { rpc, chainId } = network
  const { address: factory, data: deployment, signature: inner } = unwrap(signature)
  const question = { chainId, to: signer, data: validityCalldata(digest, inner), value: 0n }
  if ((await fetchCode(rpc, signer)) !== '0x') {
    const outcome = await readCall(rpc, question)
    if (outcome.status === 'returned' && confirmsValidity(question.data, outcome.data))
      return { isValid: true, by: 'ERC-1271' }
  }
  if (factory && deployment) {
    const { previewCalls } = await import('../evm/preview/previewCalls')
    const { calls } = await previewCalls(network, [{ chainId, to: factory, data: deployment, value: 0n }, question])
    const root = calls[1]?.trace.root
    if (root?.runs === 'code' && !root.error && confirmsValidity(question.data, root.output))
      return { isValid: true, by: 'ERC-6492' }
  }
  return { isValid: false, recovered }
}
