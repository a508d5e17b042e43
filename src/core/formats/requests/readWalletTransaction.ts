import {
  type Address,
  getAddress,
  type Hex,
  keccak256,
  parseTransaction,
  serializeTransaction,
  type TransactionSerializable,
} from 'viem'
import { hashAuthorization } from 'viem/utils'
import { type Field, leaves, struct } from '../../abi/typedData/field'
import {
  fieldError,
  jsonAddress,
  jsonBytes,
  jsonChainId,
  jsonInteger,
  jsonList,
  jsonObject,
  optional,
  RequestError,
} from '../../abi/typedData/jsonValues'
import { toWord } from '../../abi/word'
import { recoverSigner, type SignatureParts } from '../../chain/signatures'
import type { JsonObject } from '../../lib/json'
import { quoted } from '../../lib/words'
import type { Authorization, SigningRequest, TransactionTerms, WalletTransaction } from './request'

const QUANTITIES = ['nonce', 'gas', 'gasLimit', 'gasPrice', 'maxFeePerGas', 'maxPriorityFeePerGas', 'maxFeePerBlobGas']
const READ = [
  'chainId',
  'from',
  'to',
  'value',
  'data',
  'input',
  'authorizationList',
  'accessList',
  'blobVersionedHashes',
]
/** What nodes and libraries add, and that changes nothing about the call. */
const HARMLESS = /^(type|typeHex|[vrs]|yParity|sig|signature|hash|block\w+|transactionIndex)$/
const MAX_AUTHORIZATIONS = 100

function readSignature({ r, s, yParity, v }: JsonObject, path: string): SignatureParts | undefined {
  if (r === undefined || s === undefined) return undefined
  const word = (json: unknown, key: string): Hex => toWord(jsonInteger(json, `${path}${key}`))
  const parity = jsonInteger(typeof yParity === 'number' ? BigInt(yParity) : (yParity ?? v), `${path}yParity`)
  return { r: word(r, 'r'), s: word(s, 's'), v: Number(parity < 2n ? parity + 27n : parity) }
}

async function readAuthorization(json: unknown, at: number): Promise<Authorization & { field: Field }> {
  const path = `authorizationList[${at}]`
  const item = jsonObject(json, path)
  const delegate = jsonAddress(item.address ?? item.contractAddress, `${path}.address`)
  const chainId = jsonInteger(item.chainId ?? '0', `${path}.chainId`)
  const nonce = optional(item, 'nonce', (each) => jsonInteger(each, `${path}.nonce`))
  const hash = hashAuthorization({ address: delegate, chainId: Number(chainId), nonce: Number(nonce ?? 0n) })
  const signature = readSignature(item.signature ? jsonObject(item.signature, `${path}.signature`) : item, `${path}.`)
  const authority = await recoverSigner(hash, signature)
  return {
    chainId,
    delegate,
    authority,
    nonce,
    field: struct(path, leaves({ chainId, address: delegate, nonce, authority })),
  }
}

function readLists(json: JsonObject): Required<Pick<TransactionTerms, 'accessList' | 'blobHashes'>> {
  const hashes = (list: unknown, path: string): Hex[] =>
    jsonList(list ?? [], path).map((each, at) => jsonBytes(each, `${path}[${at}]`, 32))
  const accessList = jsonList(json.accessList ?? [], 'accessList').map((item, at) => {
    const path = `accessList[${at}]`
    const { address, storageKeys } = jsonObject(item, path)
    return { address: jsonAddress(address, `${path}.address`), storageKeys: hashes(storageKeys, `${path}.storageKeys`) }
  })
  return { accessList, blobHashes: hashes(json.blobVersionedHashes, 'blobVersionedHashes') }
}

function listFields({ accessList = [], blobHashes = [] }: TransactionTerms): Field[] {
  const numbered = (hashes: readonly Hex[]): Field[] => hashes.flatMap((hash, at) => leaves({ [`[${at}]`]: hash }))
  const accessed = accessList.map(({ address, storageKeys }, at) =>
    struct(`accessList[${at}]`, [...leaves({ address }), ...numbered(storageKeys)]),
  )
  return blobHashes.length > 0 ? [...accessed, struct('blobVersionedHashes', numbered(blobHashes))] : accessed
}

/** A transaction as `eth_sendTransaction` takes it, or as a node, viem or ethers prints it. */
export async function readTransactionJson(json: JsonObject): Promise<SigningRequest & WalletTransaction> {
  const [given, input] = ['data', 'input'].map((key) => (json[key] === '' ? undefined : optional(json, key, jsonBytes)))
  if (given && input && given !== input)
    throw fieldError('data', 'and “input” differ, and wallets disagree on which counts.')
  const call = {
    chainId: optional(json, 'chainId', jsonChainId) || undefined,
    from: optional(json, 'from', jsonAddress),
    to: optional(json, 'to', jsonAddress),
    value: optional(json, 'value', jsonInteger) ?? 0n,
    data: given ?? input ?? '0x',
  }
  const list = optional(json, 'authorizationList', jsonList) ?? []
  if (list.length > MAX_AUTHORIZATIONS)
    throw fieldError('authorizationList', `may hold ${MAX_AUTHORIZATIONS} items at most.`)
  const authorizations = await Promise.all(list.map(readAuthorization))
  const quantities = Object.fromEntries(QUANTITIES.map((key) => [key, optional(json, key, jsonInteger)]))
  const lists = readLists(json)
  const { gasLimit, gas = gasLimit, ...prices } = quantities
  const fields = [
    ...leaves({ ...call, ...quantities }),
    ...authorizations.map(({ field }) => field),
    ...listFields(lists),
  ]
  const isUnread = (key: string): boolean =>
    json[key] !== null && ![...QUANTITIES, ...READ].includes(key) && !HARMLESS.test(key)
  const unread = Object.keys(json).filter(isUnread).slice(0, 10).map(quoted)
  const text = `Unknown fields: this check leaves out ${unread.join(', ')}.`
  return {
    kind: 'transaction',
    ...call,
    ...prices,
    ...lists,
    gas,
    authorizations,
    fields,
    warnings: unread.length > 0 ? [{ kind: 'unknownFields', text }] : [],
  }
}

/** Typed transactions begin with their type and an RLP list, and legacy ones with the list. */
export const looksSerialized = (hex: Hex): boolean => /^0x(0[1-4])?[c-f]/.test(hex)

/** Only bytes that serialize back to themselves are taken, so that no field can be lost or rounded on the way. */
function parseExactly(hex: Hex): { parsed: TransactionSerializable; unsigned: Hex } {
  try {
    const parsed = parseTransaction(hex) as TransactionSerializable
    const { r, s, v, yParity, ...rest } = parsed
    const signature = r && s && BigInt(r) > 0n ? ({ r, s, v, yParity } as never) : undefined
    const bare = rest as TransactionSerializable
    if (serializeTransaction(bare, signature) === hex) {
      return {
        parsed: signature ? parsed : bare,
        unsigned: serializeTransaction({ ...bare, sidecars: false } as never),
      }
    }
  } catch {
    // viem's message would quote every byte.
  }
  throw new RequestError(
    'This begins like a serialized transaction, but is not a whole one. It may have been cut short.',
  )
}

const withBigints = (value: object): JsonObject =>
  Object.fromEntries(Object.entries(value).map(([key, each]) => [key, typeof each === 'number' ? BigInt(each) : each]))

export async function readSerializedTransaction(hex: Hex): Promise<SigningRequest & WalletTransaction> {
  const { parsed, unsigned } = parseExactly(hex)
  const signingHash = keccak256(unsigned)
  const json = withBigints({ nonce: 0, ...parsed, sidecars: null })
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
  const signed = signature && keccak256(serializeTransaction({ ...parsed, sidecars: false } as never, parsed as never))
  const replayable = { kind: 'domain', text: 'No chain: this transaction names none, so it is valid on every chain.' }
  return { ...read, signingHash, hash: signed, warnings: read.chainId ? [] : [replayable] }
}
