import {
  type Address,
  concat,
  fromRlp,
  getAddress,
  type Hex,
  keccak256,
  parseTransaction,
  serializeTransaction,
  slice,
  type TransactionSerializable,
  toRlp,
} from 'viem'
import { RequestError } from '../../abi/typedData/jsonValues'
import { recoverSigner } from '../../chain/signatures'
import type { JsonObject } from '../../lib/json'
import { withFindings } from './findings'
import { readSignature, readTransactionJson, unwrapSafeCall } from './readWalletTransaction'
import type { SigningRequest } from './request'

/** Typed transactions begin with their type and an RLP list, and legacy ones with the list. */
export const looksSerialized = (hex: Hex): boolean => /^0x(0[1-4])?[c-f]/.test(hex)

/** A blob transaction travels in a list with its blobs: of four items in EIP-4844, and of five in EIP-7594. */
function withoutBlobs(hex: Hex): Hex {
  if (!hex.startsWith('0x03')) return hex
  const list = fromRlp(slice(hex, 1))
  const [transaction] = list
  const isWrapper = Array.isArray(transaction) && (list.length === 4 || (list.length === 5 && list[1] === '0x01'))
  return isWrapper && toRlp(list) === slice(hex, 1) ? concat(['0x03', toRlp(transaction)]) : hex
}

/** Only bytes that serialize back to themselves are taken, so that no field can be lost or rounded on the way. */
function parseExactly(hex: Hex): { parsed: TransactionSerializable; unsigned: Hex; bytes: Hex } {
  try {
    const bytes = withoutBlobs(hex)
    const parsed = parseTransaction(bytes) as TransactionSerializable
    const { r, s, v, yParity, ...rest } = parsed
    const signature = r && s && BigInt(r) > 0n ? ({ r, s, v, yParity } as never) : undefined
    const bare = rest as TransactionSerializable
    if (serializeTransaction(bare, signature) === bytes)
      return { parsed: signature ? parsed : bare, unsigned: serializeTransaction(bare), bytes }
  } catch {
    // viem's message would quote every byte.
  }
  throw new RequestError(
    'This begins like a serialized transaction, but is not a whole one. It may have been cut short.',
  )
}

const withBigints = (value: object): JsonObject =>
  Object.fromEntries(Object.entries(value).map(([key, each]) => [key, typeof each === 'number' ? BigInt(each) : each]))

export async function readSerializedTransaction(hex: Hex): Promise<SigningRequest> {
  const { parsed, unsigned, bytes } = parseExactly(hex)
  const signingHash = keccak256(unsigned)
  const json = withBigints({ nonce: 0, ...parsed })
  const signature = readSignature(json, '')
  const from: Address | undefined = await recoverSigner(signingHash, signature)
  if (signature && !from) throw new RequestError('The signature of this transaction is not a valid one.')
  const to = parsed.to && getAddress(parsed.to)
  const read = await readTransactionJson({
    ...json,
    from,
    to,
    authorizationList: parsed.authorizationList?.map(withBigints),
  })
  return withFindings(unwrapSafeCall({ ...read, signingHash, hash: signature && keccak256(bytes) }), {
    doubts: read.chainId ? [] : [{ kind: 'noChain' }],
    notes: bytes === hex ? [] : ['The blobs that travel with it were left out. Only their hashes are signed.'],
  })
}
