import { type Hex, zeroAddress } from 'viem'
import { plainValue } from '../../abi/typedData/field'
import {
  either,
  fieldError,
  jsonAddress,
  jsonBytes,
  jsonChainId,
  jsonInteger,
  jsonList,
  optional,
  RequestError,
} from '../../abi/typedData/jsonValues'
import { DOMAIN_TYPE, domainOf, encodeType, type TypedData } from '../../abi/typedData/typedData'
import { CHAIN_PREFIXES } from '../../chain/networks/chainPrefix'
import { MAX_SIGNATURES, splitSignatures } from '../../chain/safe/confirmations'
import { safeAbi } from '../../chain/safe/safeAbi'
import { decodeExecution, OLD_SAFE_TX_TYPE, SAFE_TX_TYPE, type SafeCall } from '../../chain/safe/safeTransaction'
import { tryDecode } from '../../chain/smart-accounts/accountCalls'
import { isObject, type JsonObject, valueAt } from '../../lib/json'
import { quoted } from '../../lib/words'
import { NO_CHECKSUM, readBatch } from '../safe/readSafeFile'
import type { Doubt } from './findings'
import { checksumDoubts, withFindings } from './findings'
import type { SafeDraft, SigningRequest } from './request'

const SAFE_DOMAINS = [
  'EIP712Domain(uint256 chainId,address verifyingContract)',
  'EIP712Domain(address verifyingContract)',
]

function readOperation(json: unknown): 0 | 1 {
  const operation = jsonInteger(json, 'operation')
  if (operation > 1n) throw fieldError('operation', 'must be 0 for a call, or 1 for a delegatecall.')
  return operation === 1n ? 1 : 0
}

/** The service writes null for empty data and for the zero address. */
function readSafeCall(json: JsonObject): SafeCall {
  return {
    to: jsonAddress(json.to, 'to'),
    value: jsonInteger(json.value, 'value'),
    data: optional(json, 'data', jsonBytes) ?? '0x',
    operation: readOperation(json.operation),
    safeTxGas: optional(json, 'safeTxGas', jsonInteger) ?? 0n,
    baseGas: either(json, ['baseGas', 'dataGas'], jsonInteger) ?? 0n,
    gasPrice: optional(json, 'gasPrice', jsonInteger) ?? 0n,
    gasToken: optional(json, 'gasToken', jsonAddress) ?? zeroAddress,
    refundReceiver: optional(json, 'refundReceiver', jsonAddress) ?? zeroAddress,
  }
}

/** `undefined` for typed data that no Safe would take as a transaction. */
export function safeDraftOfTypedData(typedData: TypedData): SafeDraft | undefined {
  const { types, message } = typedData
  const isSafeTx = [SAFE_TX_TYPE, OLD_SAFE_TX_TYPE].includes(encodeType(types, message.type))
  if (!isSafeTx || !SAFE_DOMAINS.includes(encodeType(types, DOMAIN_TYPE))) return undefined
  const { chainId, verifyingContract: safe } = domainOf(typedData)
  const json = plainValue(message) as JsonObject
  return {
    kind: 'safe',
    chainId: optional({ chainId }, 'chainId', jsonChainId),
    safe,
    nonce: jsonInteger(json.nonce, 'nonce'),
    action: readSafeCall(json),
    signatures: [],
    typedData,
  }
}

export function safeDraftOfCalldata(calldata: Hex): SafeDraft | undefined {
  const decoded = tryDecode(safeAbi, calldata)
  const action = decodeExecution(calldata)
  if (!action || decoded?.functionName !== 'execTransaction') return undefined
  return { kind: 'safe', action, signatures: splitSignatures(decoded.args[9]), calldata }
}

/** Safe's app copies an address as `base:0x…`, which also names the transaction's chain. */
function withoutPrefixes(json: JsonObject): JsonObject {
  const bare = { ...json }
  for (const key of ['safe', 'safeAddress', 'to', 'gasToken', 'refundReceiver']) {
    const [, prefix, address] = (typeof json[key] === 'string' && /^([\w-]+):(0x.*)$/.exec(json[key])) || []
    if (!prefix) continue
    const chain = CHAIN_PREFIXES.get(prefix.toLowerCase())
    if (!chain) throw fieldError(key, `begins with ${quoted(`${prefix}:`)}, which is no chain that Callboard knows.`)
    const stated = optional(bare, 'chainId', jsonChainId) ?? chain.chainId
    if (stated !== chain.chainId)
      throw fieldError(key, `is an address on ${chain.name}, but the rest of the text is for chain ${stated}.`)
    Object.assign(bare, { [key]: address, chainId: BigInt(stated) })
  }
  return bare
}

/** A transaction as Safe's service gives it, which is also what a proposal's link and file hold. */
export function safeDraftOfJson(given: JsonObject): SigningRequest {
  const json = withoutPrefixes(given)
  const confirmations = optional(json, 'confirmations', jsonList) ?? []
  if (confirmations.length > MAX_SIGNATURES) throw fieldError('confirmations', `may hold ${MAX_SIGNATURES} at most.`)
  const listed = confirmations.map((each, at) =>
    jsonBytes(valueAt(each, 'signature') ?? '0x', `confirmations[${at}].signature`),
  )
  const packed = optional(json, 'signatures', jsonBytes) ?? '0x'
  const draft: SafeDraft = {
    kind: 'safe',
    chainId: optional(json, 'chainId', jsonChainId),
    safe: either(json, ['safe', 'safeAddress'], jsonAddress),
    nonce: optional(json, 'nonce', jsonInteger),
    action: readSafeCall(json),
    signatures: [...listed.flatMap((each) => splitSignatures(each).slice(0, 1)), ...splitSignatures(packed)],
    statedHash: either(json, ['safeTxHash', 'contractTransactionHash'], (hash, path) => jsonBytes(hash, path, 32)),
  }
  return withFindings(draft, { doubts: checksumDoubts(json) })
}

/** A Builder file's checksum covers numbers as `JSON.parse` reads them. One that would be rounded is made unusable. */
function withNumbers(json: unknown): unknown {
  if (typeof json === 'bigint') return Number.isSafeInteger(Number(json)) ? Number(json) : Number.NaN
  if (Array.isArray(json)) return json.map(withNumbers)
  if (!isObject(json)) return json
  // The Builder's reader turns values into text and numbers, which these two keys would break.
  const entries = Object.entries(json).filter(([key]) => key !== 'toString' && key !== 'valueOf')
  return Object.fromEntries(entries.map(([key, each]) => [key, withNumbers(each)]))
}

/** A Transaction Builder file. */
export function safeDraftOfBatch(exact: JsonObject): SigningRequest {
  const batch = withNumbers(exact) as JsonObject
  const chainId = jsonChainId(exact.chainId, 'chainId')
  const read = readBatch(batch, jsonList(batch.transactions, 'transactions'), { chainId, name: '' })
  if (read.problems[0]) throw new RequestError(read.problems[0])
  const calls = read.calls.map(({ call: { to = zeroAddress, value, data } }) => ({ to, value, data }))
  const doubts = read.warnings.map(
    (problem): Doubt => ({ kind: 'file', cause: problem === NO_CHECKSUM ? 'noChecksum' : 'other', problem }),
  )
  return { kind: 'safe', chainId, safe: read.calls[0]?.call.from, action: { calls }, signatures: [], doubts }
}

export const isSafeJson = (json: unknown): boolean =>
  isObject(json) && ['operation', 'safeTxGas', 'safeTxHash', 'safe'].some((key) => key in json)
