import { type Address, concat, encodeFunctionData, getAddress, type Hex, hashMessage, pad, size, zeroHash } from 'viem'
import type { TypedDataHashes } from '../../abi/typedData/typedData'
import { toWord } from '../../abi/word'
import { askAll, callTo, wordIn } from '../inspect/stateReads'
import type { Network } from '../network'
import { readCall } from '../readCall'
import { confirmsValidity, recoverSigner, validityCalldata } from '../signatures'
import { safeAbi } from './safeAbi'
import type { SafeState } from './safeState'
import { isBefore } from './safeTransaction'

/** An owner's proven approval. `signature` is what the Safe would take were it the only one. */
export interface Confirmation {
  owner: Address
  signature: Hex
  /** The owner approves by sending the execution, so this holds for no other sender. */
  isBySending?: boolean
}

export const MAX_SIGNATURES = 200

const bytesAt = (data: Hex, start: number, end?: number): Hex => `0x${data.slice(2).slice(start * 2, end && end * 2)}`

/** The last of a signature's 65 bytes says what it is: 0 a contract's, 1 an approval on chain, else ECDSA. */
const typeOf = (signature: Hex): number => Number(bytesAt(signature, 64, 65))
const isFromContract = (signature: Hex): boolean => typeOf(signature) === 0

export const approvalSignature = (owner: Address): Hex => concat([pad(owner), zeroHash, '0x01']).toLowerCase() as Hex

/** The owner whom a signature names as approving on chain, or by sending the execution. */
export const approverIn = (signature: Hex): Address | undefined =>
  typeOf(signature) === 1 ? getAddress(bytesAt(signature, 12, 32)) : undefined

export function contractSignature(owner: Address, signature: Hex): Hex {
  return concat([pad(owner), toWord(65), '0x00', toWord(size(signature)), signature]).toLowerCase() as Hex
}

/** Each signature of a packed list, standing alone. Bytes that are no whole signature are left out. */
export function splitSignatures(packed: Hex): Hex[] {
  const signatures: Hex[] = []
  for (let at = 0, end = size(packed); at + 65 <= end && signatures.length < MAX_SIGNATURES; at += 65) {
    const head = bytesAt(packed, at, at + 65)
    if (!isFromContract(head)) {
      signatures.push(head)
      continue
    }
    const offset = Number(bytesAt(head, 32, 64))
    const length = Number(bytesAt(packed, offset, offset + 32))
    if (!(offset >= at + 65 && offset + 32 + length <= size(packed))) continue
    end = Math.min(end, offset)
    signatures.push(
      contractSignature(getAddress(bytesAt(head, 12, 32)), bytesAt(packed, offset + 32, offset + 32 + length)),
    )
  }
  return signatures
}

/** As `execTransaction` takes them: by ascending owner, with contracts' signatures after the fixed parts. */
export function packSignatures(confirmations: readonly Confirmation[]): Hex {
  const sorted = confirmations.toSorted((a, b) => (BigInt(a.owner) < BigInt(b.owner) ? -1 : 1))
  let tail: Hex = '0x'
  const heads = sorted.map(({ signature }) => {
    if (!isFromContract(signature)) return signature
    const head = concat([bytesAt(signature, 0, 32), toWord(65 * sorted.length + size(tail)), '0x00'])
    tail = concat([tail, bytesAt(signature, 65)])
    return head
  })
  return concat([...heads, tail])
}

/** Whose key made a signature, for the two kinds that a key makes. */
export function recoverOwner(signature: Hex, digest: Hex): Promise<Address | undefined> {
  const [r, s, v] = [bytesAt(signature, 0, 32), bytesAt(signature, 32, 64), typeOf(signature)]
  if (size(signature) !== 65) return Promise.resolve(undefined)
  return v > 30 ? recoverSigner(hashMessage({ raw: digest }), { r, s, v: v - 4 }) : recoverSigner(digest, { r, s, v })
}

/** As `recoverOwner`, for what this Safe takes: before 1.1.0 it knows no signature of a hash's EIP-191 form. */
export async function keyOwner(safe: SafeState, signature: Hex, digest: Hex): Promise<Address | undefined> {
  return typeOf(signature) > 30 && isBefore(safe.version, 1, 1) ? undefined : recoverOwner(signature, digest)
}

type Chain = Pick<Network, 'rpc' | 'chainId'>

async function contractOwner(
  { rpc, chainId }: Chain,
  safe: SafeState,
  { digest, preimage }: TypedDataHashes,
  signature: Hex,
): Promise<Address | undefined> {
  const inner = bytesAt(signature, 97)
  const to = safe.owners.find((owner) => contractSignature(owner, inner) === signature)
  if (!to) return undefined
  const isDraft = isBefore(safe.version, 1, 5)
  const data = validityCalldata(isDraft ? preimage : digest, inner, isDraft)
  const outcome = await readCall(rpc, { chainId, from: safe.address, to, data, value: 0n })
  return outcome.status === 'returned' && confirmsValidity(data, outcome.data) ? to : undefined
}

export interface FoundConfirmations {
  confirmations: Confirmation[]
  /** How many signatures of a key or a contract prove nothing. */
  invalid: number
  /** Whom a signature names as having approved on chain, where the Safe would not agree. */
  unapproved: Address[]
}

/**
 * The current owners who have approved a hash: by one of these signatures, on chain, or by being the `executor` whom a
 * signature names. Who a key's signature is said to be from is never looked at.
 */
export async function findConfirmations(
  chain: Chain,
  safe: SafeState,
  hashes: TypedDataHashes,
  signatures: readonly Hex[],
  executor?: Address,
): Promise<FoundConfirmations> {
  const questions = safe.owners.map((owner) => [
    owner,
    callTo(
      safe.address,
      encodeFunctionData({ abi: safeAbi, functionName: 'approvedHashes', args: [owner, hashes.digest] }),
    ),
  ])
  const claims = [...new Set(signatures)].filter((signature) => typeOf(signature) !== 1)
  const [approved, signers] = await Promise.all([
    askAll<string>(chain.rpc, Object.fromEntries(questions)),
    Promise.all(
      claims.map((each) =>
        isFromContract(each) ? contractOwner(chain, safe, hashes, each) : keyOwner(safe, each, hashes.digest),
      ),
    ),
  ])
  const named = [...new Set(signatures.flatMap((each) => approverIn(each) ?? []))]
  const hasApproved = (owner: Address): boolean => Boolean(wordIn(approved[owner] ?? '0x'))
  const isSending = (owner: Address): boolean => owner === executor && safe.owners.includes(owner)
  const confirmations = safe.owners.flatMap((owner): Confirmation[] => {
    const signature = claims[signers.indexOf(owner)] ?? (hasApproved(owner) ? approvalSignature(owner) : undefined)
    if (signature) return [{ owner, signature }]
    const isBySending = isSending(owner) && named.includes(owner)
    return isBySending ? [{ owner, signature: approvalSignature(owner), isBySending }] : []
  })
  return {
    confirmations,
    invalid: signers.filter((signer) => !signer || !safe.owners.includes(signer)).length,
    unapproved: named.filter((owner) => !hasApproved(owner) && !isSending(owner)),
  }
}
