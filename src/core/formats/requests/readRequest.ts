import { type Hex, size, stringToHex } from 'viem'
import { decodeUtf8 } from '../../abi/codec/decode'
import {
  fieldError,
  jsonAddress,
  jsonBytes,
  jsonList,
  jsonObject,
  jsonString,
  RequestError,
} from '../../abi/typedData/jsonValues'
import { readTypedData } from '../../abi/typedData/readTypedData'
import { EXEC_TRANSACTION } from '../../chain/smart-accounts/events'
import { JsonSyntaxError, parseExactJson } from '../../lib/exactJson'
import { isObject, type JsonObject } from '../../lib/json'
import { counted, megabytes, quoted } from '../../lib/words'
import {
  isSafeJson,
  safeDraftOfBatch,
  safeDraftOfCalldata,
  safeDraftOfJson,
  safeDraftOfTypedData,
} from './readSafeDraft'
import { looksSerialized, readSerializedTransaction, readTransactionJson } from './readWalletTransaction'
import { MAX_CHECK_BYTES, type SigningRequest, type SigningWarning, type WalletTransaction } from './request'

const MAX_NAMED = 8

function listed(paths: readonly string[]): string {
  const rest = paths.length - MAX_NAMED
  return paths.slice(0, MAX_NAMED).map(quoted).join(', ') + (rest > 0 ? ` and ${rest} more` : '')
}

function parse(text: string): unknown {
  try {
    return parseExactJson(text)
  } catch (cause) {
    if (cause instanceof JsonSyntaxError) throw new RequestError(`This is not valid JSON. ${cause.message}`, { cause })
    throw cause
  }
}

function fromTypedData(json: unknown): SigningRequest {
  const { typedData, unsigned, roundable } = readTypedData(
    jsonObject(typeof json === 'string' ? parse(json) : json, 'The typed data'),
  )
  const warnings: SigningWarning[] = []
  if (unsigned.length > 0) {
    const text = `Not signed: the text holds ${listed(unsigned)}, which its types leave out. A wallet may show such a field, but the signature does not cover it.`
    warnings.push({ kind: 'unsignedFields', text })
  }
  if (roundable.length > 0) {
    const text = `Large number without quotes: a wallet that is given this text may round ${listed(roundable)}, and sign another value than the one shown here.`
    warnings.push({ kind: 'roundable', text })
  }
  return { ...(safeDraftOfTypedData(typedData) ?? { kind: 'typedData', typedData }), warnings }
}

function fromTransaction(transaction: SigningRequest & WalletTransaction): SigningRequest {
  const draft = transaction.to && safeDraftOfCalldata(transaction.data)
  const { chainId, to: safe, warnings } = transaction
  return draft ? { ...draft, chainId, safe, carrier: transaction, warnings } : transaction
}

const isAddressText = (json: unknown): boolean => typeof json === 'string' && /^0x[\da-f]{40}$/i.test(json)

async function fromRequest({ method, params }: JsonObject): Promise<SigningRequest> {
  const name = jsonString(method, 'method')
  const [first, second] = jsonList(params, 'params')
  if (/^eth_(send|sign)Transaction$/.test(name)) {
    return fromTransaction(await readTransactionJson(jsonObject(first, 'params[0]')))
  }
  if (name === 'eth_sendRawTransaction')
    return fromTransaction(await readSerializedTransaction(jsonBytes(first, 'params[0]')))
  // Wallets take the account and the data in either order.
  const isAccountFirst = isAddressText(first) && !isAddressText(second)
  const [account, data] = isAccountFirst ? [first, second] : [second, first]
  const named = account === undefined ? undefined : jsonAddress(account, 'The account in params')
  if (/^eth_signTypedData(_v[34])?$/.test(name)) return { ...fromTypedData(data), account: named }
  if (name === 'personal_sign') {
    const text = jsonString(data, 'The message in params')
    const bytes = /^0x[\da-f]*$/i.test(text) ? jsonBytes(text, 'The message in params') : stringToHex(text)
    return { kind: 'message', bytes, account: named }
  }
  if (name === 'eth_sign') {
    throw fieldError(
      'method',
      'is eth_sign, which signs a bare hash. That can be any transaction, and cannot be checked: do not sign it.',
    )
  }
  throw fieldError(
    'method',
    `is ${quoted(name)}. Callboard checks transactions, personal_sign and eth_signTypedData_v4.`,
  )
}

function onlyItem(list: readonly unknown[], what: string): unknown {
  if (list.length === 1) return list[0]
  throw new RequestError(`${what} holds ${counted(list.length, 'item')}. Paste the one that is to be checked.`)
}

/** The keys that mark each kind of object. */
const KINDS = [['method'], ['types', 'primaryType', 'domain'], ['transactions'], ['results'], ['to', 'data', 'input']]

/** Extra keys must not choose a harmless reading for what a wallet would read otherwise. */
function assertOneReading(json: JsonObject): void {
  const kinds = isSafeJson(json) ? [...KINDS, ['from', 'authorizationList']] : KINDS
  const [first, second] = kinds.flatMap((keys) => keys.find((key) => key in json) ?? [])
  if (first && second) {
    throw fieldError(
      first,
      `and ${quoted(second)} do not belong in one object, so this can be read in two ways. Do not sign it.`,
    )
  }
}

async function fromJson(json: unknown, text?: string): Promise<SigningRequest> {
  if (typeof json === 'string') return fromJson(jsonObject(parse(json), 'The text in quotes'), json)
  if (Array.isArray(json)) {
    const isSigningParams = json.length === 2 && isAddressText(json[0])
    return isSigningParams
      ? fromRequest({ method: 'eth_signTypedData_v4', params: json })
      : fromJson(onlyItem(json, 'This list'))
  }
  if (isObject(json)) {
    assertOneReading(json)
    if ('method' in json && 'params' in json) return fromRequest(json)
    if ('types' in json || 'primaryType' in json || 'domain' in json) return fromTypedData(json)
    if ('transactions' in json && text) return safeDraftOfBatch(text, json)
    if (Array.isArray(json.results)) return fromJson(onlyItem(json.results, '“results”'))
    if (isSafeJson(json)) return safeDraftOfJson(json)
    if (['to', 'data', 'input'].some((key) => key in json)) return fromTransaction(await readTransactionJson(json))
  }
  throw new RequestError(
    'This JSON is no transaction (“to”, “data”), typed data (“types”, “domain”, “message”) or Safe transaction. To check it as a plain message, paste its personal_sign request.',
  )
}

async function fromHex(hex: Hex): Promise<SigningRequest> {
  const draft = safeDraftOfCalldata(hex)
  if (draft) return draft
  const text = decodeUtf8(hex)
  if (size(hex) === 32 || (typeof text === 'string' && /^[\P{Cc}\s]+$/u.test(text)))
    return { kind: 'message', bytes: hex }
  if (looksSerialized(hex)) return fromTransaction(await readSerializedTransaction(hex))
  throw new RequestError(
    hex.startsWith(EXEC_TRANSACTION)
      ? 'This is calldata for a Safe’s execTransaction, but its arguments cannot be read. It may have been cut short.'
      : 'This hex is no serialized transaction, Safe transaction or text. If it is calldata, give its target too: {"to": "0x…", "data": "0x…"}.',
  )
}

/** A permit behind a stray comment, or a link to another site, must not pass for a harmless message. */
function misreadWarnings(text: string): SigningWarning[] | undefined {
  const holdsJson =
    /\b(primaryType|verifyingContract|safeTxGas|data|to)\\?["']?\s{0,9}:\s{0,9}\\?["'\d]/.test(text) &&
    text.includes('{')
  const cause = holdsJson
    ? 'this holds what looks like typed data or a transaction. To check that, paste its JSON alone'
    : /^https?:\/\/\S+$/i.test(text) && 'this is a link, and what it leads to was not fetched'
  return cause ? [{ kind: 'misread', text: `Read as a plain message: ${cause}.` }] : undefined
}

/** Works out what a text is. Whatever is neither JSON nor hex is a plain message, byte for byte. Throws `RequestError`. */
export async function readRequest(text: string): Promise<SigningRequest> {
  if (text.length > MAX_CHECK_BYTES)
    throw new RequestError(`This is larger than the limit of ${megabytes(MAX_CHECK_BYTES)}.`)
  const trimmed = text.trim()
  if (trimmed === '') throw new RequestError('There is nothing to check.')
  // Chat tools wrap what is pasted into them in a code fence, and terminals break long hex into lines.
  const bare = /^```\w*\s*\n([\s\S]*)```$/.exec(trimmed)?.[1]?.trim() ?? trimmed
  if (/^(\{|"\s*\{|\[\s*["{])/.test(bare)) return fromJson(parse(bare), bare)
  if (/^0x[\da-f\s]+$/i.test(bare)) return fromHex(jsonBytes(bare.replace(/\s/g, ''), 'The hex'))
  if (/^0x\S{64,}$/i.test(bare))
    throw new RequestError('This begins like hex, but holds a character that is no hex digit.')
  return { kind: 'message', bytes: stringToHex(jsonString(text, 'The message')), warnings: misreadWarnings(bare) }
}
