import { concat, type Hex, keccak256, numberToHex, toRlp } from 'viem'
import { type Field, leaf, leaves, struct } from '../../abi/typedData/field'
import {
  either,
  fieldError,
  jsonAddress,
  jsonBytes,
  jsonChainId,
  jsonInteger,
  jsonList,
  jsonObject,
  optional,
} from '../../abi/typedData/jsonValues'
import { toWord } from '../../abi/word'
import { recoverSigner, type SignatureParts } from '../../chain/signatures'
import type { JsonObject } from '../../lib/json'
import { quoted } from '../../lib/words'
import { checksumDoubts, type Doubt, type Findings, withFindings } from './findings'
import { safeDraftOfCalldata } from './readSafeDraft'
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
/** The types whose every field is read, by number and by viem's name. */
const KNOWN_TYPE = /^((0x)?0?[0-4]|legacy|eip(2930|1559|4844|7702))$/i
const MAX_AUTHORIZATIONS = 100

export function readSignature({ r, s, yParity, v }: JsonObject, path: string): SignatureParts | undefined {
  if (r === undefined || s === undefined) return undefined
  const word = (json: unknown, key: string): Hex => toWord(jsonInteger(json, `${path}${key}`))
  const parity = jsonInteger(typeof yParity === 'number' ? BigInt(yParity) : (yParity ?? v), `${path}yParity`)
  return { r: word(r, 'r'), s: word(s, 's'), v: Number(parity < 2n ? parity + 27n : parity) }
}

export async function readAuthorization(json: unknown, path: string): Promise<Authorization & { field: Field }> {
  const item = jsonObject(json, path)
  const delegate =
    either(item, ['address', 'contractAddress'], (each, key) => jsonAddress(each, `${path}.${key}`)) ??
    jsonAddress(undefined, `${path}.address`)
  const chainId = jsonInteger(item.chainId ?? '0', `${path}.chainId`)
  const nonce = optional(item, 'nonce', (each) => jsonInteger(each, `${path}.nonce`))
  // viem's hashAuthorization takes numbers, which would round a large chain id or nonce.
  const quantity = (value?: bigint): Hex => (value ? numberToHex(value) : '0x')
  const hash = keccak256(concat(['0x05', toRlp([quantity(chainId), delegate, quantity(nonce)])]))
  const signature = readSignature(item.signature ? jsonObject(item.signature, `${path}.signature`) : item, `${path}.`)
  const authority = await recoverSigner(hash, signature)
  return {
    chainId,
    delegate,
    authority,
    nonce,
    signature,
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

/** JSON-RPC writes quantities in hex, so MetaMask puts `0x` before digits that other wallets take as decimal. */
export function quantityDoubts(json: JsonObject, keys: readonly string[], prefix = ''): Doubt[] {
  return keys.flatMap((key): Doubt[] => {
    const given = json[key]
    const path = prefix + key
    if (typeof given === 'bigint')
      return Number.isSafeInteger(Number(given)) ? [] : [{ kind: 'roundable', paths: [path] }]
    if (typeof given !== 'string' || !/^\d+$/.test(given)) return []
    const [decimal, hex] = [BigInt(given), BigInt(`0x${given}`)]
    return decimal === hex ? [] : [{ kind: 'decimalOrHex', path, decimal, hex }]
  })
}

/** Libraries and nodes print decimals and `input` every day, so outside a wallet's request these are only noted. */
function spellingFindings(json: JsonObject, isInputOnly: boolean, isForWallet: boolean): Findings {
  const doubts = quantityDoubts(json, ['value', ...QUANTITIES])
  if (isForWallet) return { doubts: isInputOnly ? [...doubts, { kind: 'inputOnly' }] : doubts }
  const isDecimal = doubts.some((doubt) => doubt.kind === 'decimalOrHex' && doubt.path === 'value')
  const notes = [
    isDecimal &&
      `${quoted('value')} is read as decimal. If a site sends MetaMask these very digits, it reads them as hex.`,
    isInputOnly && !json.hash && `The calldata is read from ${quoted('input')}. MetaMask reads only ${quoted('data')}.`,
  ]
  return { notes: notes.filter((note) => note !== false) }
}

/**
 * A transaction as `eth_sendTransaction` takes it, or as a node, viem or ethers prints it.
 * `isForWallet` says that a wallet gets this very object, with no library between.
 */
export async function readTransactionJson(
  given: JsonObject,
  isForWallet = false,
): Promise<SigningRequest & WalletTransaction> {
  const json: JsonObject = {
    ...given,
    data: given.data === '' ? null : given.data,
    input: given.input === '' ? null : given.input,
  }
  const call = {
    chainId: optional(json, 'chainId', jsonChainId) || undefined,
    from: optional(json, 'from', jsonAddress),
    to: optional(json, 'to', jsonAddress),
    value: optional(json, 'value', jsonInteger) ?? 0n,
    data: either(json, ['data', 'input'], jsonBytes) ?? '0x',
  }
  const list = optional(json, 'authorizationList', jsonList) ?? []
  if (list.length > MAX_AUTHORIZATIONS)
    throw fieldError('authorizationList', `may hold ${MAX_AUTHORIZATIONS} items at most.`)
  const authorizations = await Promise.all(list.map((item, at) => readAuthorization(item, `authorizationList[${at}]`)))
  const quantities = Object.fromEntries(QUANTITIES.map((key) => [key, optional(json, key, jsonInteger)]))
  const lists = readLists(json)
  const { gasLimit: _, ...terms } = quantities
  const type = typeof json.type === 'string' || typeof json.type === 'bigint' ? String(json.type) : undefined
  const fields = [
    ...leaves({ ...call, ...quantities }),
    ...(type ? [leaf('type', { kind: 'string' }, type)] : []),
    ...authorizations.map(({ field }) => field),
    ...listFields(lists),
  ]
  const isUnread = (key: string): boolean =>
    json[key] !== null && ![...QUANTITIES, ...READ].includes(key) && !HARMLESS.test(key)
  const paths = [...Object.keys(json).filter(isUnread), ...(type && !KNOWN_TYPE.test(type) ? ['type'] : [])]
  const gas = either(json, ['gas', 'gasLimit'], jsonInteger)
  return withFindings(
    { kind: 'transaction', ...call, ...terms, ...lists, gas, authorizations, fields },
    { doubts: paths.length > 0 ? [{ kind: 'unknownFields', paths }] : [] },
    { doubts: checksumDoubts(json) },
    spellingFindings(json, call.data !== '0x' && !json.data, isForWallet),
  )
}

/** A call of a Safe's `execTransaction` is read as the Safe transaction that it carries. */
export function unwrapSafeCall(transaction: SigningRequest & WalletTransaction): SigningRequest {
  const draft = transaction.to && safeDraftOfCalldata(transaction.data)
  const { chainId, to: safe, doubts, notes } = transaction
  return draft ? { ...draft, chainId, safe, carrier: transaction, doubts, notes } : transaction
}
