import {
  type Address,
  concat,
  encodeFunctionData,
  type Hash,
  type Hex,
  numberToHex,
  parseAbi,
  recoverAddress,
  size,
  slice,
} from 'viem'
import { toWord } from '../abi/word'

export interface SignatureParts {
  v: number
  r: Hex
  s: Hex
}

/** The parts of 65 bytes, or of ERC-2098's 64. A `v` of 0 or 1, as hardware wallets give it, becomes 27 or 28. */
export function signatureParts(signature: Hex): SignatureParts | undefined {
  if (size(signature) !== 64 && size(signature) !== 65) return undefined
  const [r, s] = [slice(signature, 0, 32), slice(signature, 32, 64)]
  if (size(signature) === 64) {
    return { v: 27 + Number(BigInt(s) >> 255n), r, s: toWord(BigInt.asUintN(255, BigInt(s))) }
  }
  const v = Number(slice(signature, 64))
  return { v: v < 2 ? v + 27 : v, r, s }
}

export const joinSignature = ({ v, r, s }: SignatureParts): Hex => concat([r, s, numberToHex(v, { size: 1 })])

/** The key that made an ECDSA signature. Over another digest, the same bytes give another, meaningless address. */
export async function recoverSigner(hash: Hash, parts: SignatureParts | undefined): Promise<Address | undefined> {
  if (parts?.v !== 27 && parts?.v !== 28) return undefined
  return recoverAddress({ hash, signature: joinSignature(parts) }).catch(() => undefined)
}

const erc1271Abi = parseAbi(['function isValidSignature(bytes32, bytes) view returns (bytes4)'])
const draftAbi = parseAbi(['function isValidSignature(bytes, bytes) view returns (bytes4)'])

/** ERC-1271's question. Its draft, which Safes before 1.5.0 ask, takes the signed bytes in place of their hash. */
export function validityCalldata(signed: Hex, signature: Hex, isDraft = false): Hex {
  return encodeFunctionData({ abi: isDraft ? draftAbi : erc1271Abi, args: [signed, signature] })
}

/** A contract says yes by returning the selector as a whole word. An echo of the calldata is no answer. */
export function confirmsValidity(calldata: Hex, answer: Hex): boolean {
  return answer.startsWith(calldata.slice(0, 10).padEnd(66, '0')) && answer !== calldata
}
