import {
  fieldError,
  isAddressText,
  jsonAddress,
  jsonBytes,
  jsonChainId,
  jsonList,
  jsonObject,
  jsonString,
  optional,
  RequestError,
} from '../../abi/typedData/jsonValues'
import { isObject, type JsonObject, valueAt } from '../../lib/json'
import { counted, quoted } from '../../lib/words'
import { checksumDoubts, withFindings } from './findings'
import { isFoundryRun, readFoundryRun } from './readFoundryRun'
import { readTransactionBytes } from './readHex'
import { readPersonalSign } from './readMessage'
import { isSafeJson, safeDraftOfBatch, safeDraftOfJson } from './readSafeDraft'
import { readGatewayDetails, readKitObject, readSafeMessage } from './readSafeShapes'
import { readSerializedTransaction } from './readSerializedTransaction'
import { isVersion1, readTypedRequest } from './readTypedRequest'
import { readUserOperation } from './readUserOperation'
import { readWalletBatch } from './readWalletBatch'
import { readTransactionJson, unwrapSafeCall } from './readWalletTransaction'
import type { SigningRequest } from './request'

export const unknownJson = (): RequestError =>
  new RequestError(
    'This JSON is no transaction (“to”, “data”), typed data (“types”, “domain”, “message”) or Safe transaction. To check it as a plain message, paste its personal_sign request.',
  )

function readSigning(name: string, [first, second]: readonly unknown[]): SigningRequest {
  // Wallets take the account and the data in either order.
  const [account, data] = isAddressText(first) && !isAddressText(second) ? [first, second] : [second, first]
  const named = account === undefined ? undefined : jsonAddress(account, 'The account in params')
  const request =
    name === 'personal_sign'
      ? readPersonalSign(jsonString(data, 'The message in params'))
      : readTypedRequest(data, true)
  return withFindings({ ...request, account: named }, { doubts: checksumDoubts({ account }) })
}

async function readMethod(method: unknown, params: unknown): Promise<SigningRequest> {
  const name = jsonString(method, 'method')
  const list = jsonList(params, 'params')
  if (/^(personal_sign|eth_signTypedData(_v[134])?)$/.test(name)) return readSigning(name, list)
  if (name === 'eth_sendUserOperation') return readUserOperation(jsonObject(list[0], 'params[0]'), list[1])
  if (name === 'eth_sign') {
    throw fieldError(
      'method',
      'is eth_sign, which signs a bare hash. That can be any transaction, and cannot be checked: do not sign it.',
    )
  }
  if (!/^(eth_(send|sign|sendRaw)Transaction|wallet_sendCalls)$/.test(name)) {
    throw fieldError(
      'method',
      `is ${quoted(name)}. Callboard checks transactions, wallet_sendCalls, personal_sign and eth_signTypedData_v4.`,
    )
  }
  const [first, ...rest] = list
  const paths = rest.map((_, at) => `params[${at + 1}]`)
  const request =
    name === 'eth_sendRawTransaction'
      ? await readSerializedTransaction(jsonBytes(first, 'params[0]'))
      : name === 'wallet_sendCalls'
        ? readWalletBatch(jsonObject(first, 'params[0]'))
        : unwrapSafeCall(await readTransactionJson(jsonObject(first, 'params[0]'), true))
  return withFindings(request, { doubts: paths.length > 0 ? [{ kind: 'unknownFields', paths }] : [] })
}

/** WalletConnect names the chain beside the request, as `eip155:1`. */
function onChainOf(envelope: JsonObject, request: SigningRequest): SigningRequest {
  if (request.kind === 'message' || request.kind === 'typedData') return request
  const chainId = optional(envelope, 'chainId', (id, path) =>
    jsonChainId(typeof id === 'string' ? id.replace(/^eip155:/, '') : id, path),
  )
  if (chainId === undefined) return request
  if ((request.chainId ?? chainId) !== chainId)
    throw fieldError('chainId', `is ${chainId} around the request and ${request.chainId} inside it.`)
  return { ...request, chainId }
}

function onlyItem(list: readonly unknown[], what: string): unknown {
  if (list.length === 1) return list[0]
  throw new RequestError(`${what} holds ${counted(list.length, 'item')}. Paste the one that is to be checked.`)
}

/** The keys that mark each kind of object. */
const KINDS = [
  ['method'],
  ['request'],
  ['types', 'primaryType', 'domain'],
  ['transactions'],
  ['deployments'],
  ['calls'],
  ['results'],
  ['result'],
  ['txData'],
  ['safeTransactionData'],
  ['messageHash'],
  ['callData'],
  ['to', 'data', 'input'],
]

/** Extra keys must not choose a harmless reading for what a wallet would read otherwise. */
function assertOneReading(json: JsonObject): void {
  const kinds = isSafeJson(json) ? [...KINDS, ['from', 'authorizationList', 'input']] : KINDS
  // A log may keep the wallet's answer beside the request.
  const has = (key: string): boolean => key in json && !(key === 'result' && 'params' in json)
  const [first, second] = kinds.flatMap((keys) => keys.find(has) ?? [])
  if (first && second) {
    throw fieldError(
      first,
      `and ${quoted(second)} do not belong in one object, so this can be read in two ways. Do not sign it.`,
    )
  }
}

/** A list is a request's `params`, or a batch of one request. */
async function readList(list: readonly unknown[]): Promise<SigningRequest> {
  const [first, second] = list
  const isTypedData = (json: unknown): boolean => (typeof json === 'string' ? /^\s*\{/.test(json) : Boolean(json))
  if (isVersion1(list)) return readTypedRequest(list, true)
  if (list.length !== 2 || !list.some(isAddressText)) return readJsonRequest(onlyItem(list, 'This list'), true)
  if (isObject(first) && 'callData' in first && !('types' in first)) return readUserOperation(first, second)
  if (isAddressText(first) ? isTypedData(second) : typeof first !== 'string')
    return readSigning('eth_signTypedData_v4', list)
  if (isAddressText(first) || isTypedData(first))
    throw new RequestError('These params could belong to several methods. Paste the whole request, with its “method”.')
  return withFindings(readSigning('personal_sign', list), { notes: ['It was read as the params of personal_sign.'] })
}

async function readObject(json: JsonObject, isForWallet: boolean): Promise<SigningRequest> {
  assertOneReading(json)
  if ('method' in json && 'params' in json) return onChainOf(json, await readMethod(json.method, json.params))
  if (isObject(json.request)) return onChainOf(json, await readJsonRequest(json.request))
  if ('types' in json || 'primaryType' in json || 'domain' in json) return readTypedRequest(json, isForWallet)
  if ('transactions' in json) return isFoundryRun(json) ? readFoundryRun(json) : safeDraftOfBatch(json)
  // forge lists a script's runs here, one for each chain.
  if (Array.isArray(json.deployments)) return readJsonRequest(onlyItem(json.deployments, '“deployments”'))
  if ('callData' in json) return readUserOperation(json)
  if ('calls' in json) return readWalletBatch(json)
  if (Array.isArray(json.results)) return readJsonRequest(onlyItem(json.results, '“results”'))
  if (json.result && !('params' in json)) return readJsonRequest(json.result)
  if ('txData' in json) return readGatewayDetails(json)
  if ('messageHash' in json && 'message' in json) return readSafeMessage(json)
  if ('safeTransactionData' in json) return readKitObject(json, 'safeTransactionData')
  if (isSafeJson(json.data)) return readKitObject(json, 'data')
  if (isSafeJson(json)) return safeDraftOfJson(json)
  if (['to', 'data', 'input'].some((key) => key in json))
    return unwrapSafeCall(await readTransactionJson(json, isForWallet))
  if (isObject(valueAt(json, 'params', 'request'))) return readJsonRequest(json.params)
  throw unknownJson()
}

/** Reads any request that is written as JSON. `method` is the wallet's method that a log names before its params. */
export async function readJsonRequest(json: unknown, isForWallet = false, method?: string): Promise<SigningRequest> {
  const isWhole = [json, Array.isArray(json) ? json[0] : undefined].some(
    (each) => valueAt(each, 'method') !== undefined,
  )
  if (method && !isWhole) return readMethod(method, Array.isArray(json) ? json : [json])
  if (Array.isArray(json)) return readList(json)
  if (isObject(json)) return readObject(json, isForWallet)
  if (typeof json === 'string' && json.startsWith('0x')) return readTransactionBytes(jsonBytes(json, 'The hex'))
  if (typeof json === 'string' && /^\s*\{/.test(json)) return readTypedRequest(json, true)
  throw unknownJson()
}
