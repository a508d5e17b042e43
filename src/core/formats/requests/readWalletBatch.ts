import { leaf, leaves, struct } from '../../abi/typedData/field'
import {
  fieldError,
  jsonAddress,
  jsonBool,
  jsonBytes,
  jsonChainId,
  jsonInteger,
  jsonList,
  jsonObject,
  optional,
} from '../../abi/typedData/jsonValues'
import { type JsonObject, valueAt } from '../../lib/json'
import { grouped } from '../../lib/words'
import { MAX_QUEUED } from '../callFile'
import { checksumDoubts, withFindings } from './findings'
import { quantityDoubts } from './readWalletTransaction'
import type { SigningRequest, WalletBatch } from './request'

const BATCH_KEYS = ['version', 'id', 'from', 'chainId', 'atomicRequired', 'calls', 'capabilities']
const CALL_KEYS = ['to', 'data', 'value', 'chainId', 'capabilities']
/** A paymaster (ERC-7677) changes only who pays for gas. Any other capability may change the calls. */
const HARMLESS_CAPABILITY = 'paymasterService'

function unreadPaths(json: JsonObject, known: readonly string[], prefix: string): string[] {
  const capabilities = Object.keys(jsonObject(json.capabilities ?? {}, `${prefix}capabilities`))
  return [
    ...Object.keys(json).filter((key) => json[key] !== null && !known.includes(key)),
    ...capabilities.filter((name) => name !== HARMLESS_CAPABILITY).map((name) => `capabilities.${name}`),
  ].map((path) => prefix + path)
}

function readCall(json: JsonObject, prefix: string): WalletBatch['calls'][number] {
  return {
    to: optional(json, 'to', (to, key) => jsonAddress(to, prefix + key)),
    value: jsonInteger(json.value ?? 0n, `${prefix}value`),
    data: jsonBytes(json.data ?? '0x', `${prefix}data`),
  }
}

/** The parameter of `wallet_sendCalls` (EIP-5792). Its first version named the chain in each call. */
export function readWalletBatch(json: JsonObject): SigningRequest {
  const list = jsonList(json.calls, 'calls')
  if (list.length === 0 || list.length > MAX_QUEUED)
    throw fieldError('calls', `must hold 1 to ${grouped(MAX_QUEUED)} calls.`)
  const given = list.map((call, at) => [jsonObject(call, `calls[${at}]`), `calls[${at}].`] as const)
  const chainIds = [json, ...given.map(([call]) => call)].flatMap(
    (each) => optional(each, 'chainId', jsonChainId) ?? [],
  )
  if (new Set(chainIds).size > 1) throw fieldError('calls', 'are for several chains. Check each chain’s calls apart.')
  const head = { chainId: chainIds[0], from: optional(json, 'from', jsonAddress) }
  const isAtomic = optional(json, 'atomicRequired', jsonBool) ?? false
  const calls = given.map(([call, prefix]) => readCall(call, prefix))
  const paymaster = valueAt(json, 'capabilities', HARMLESS_CAPABILITY, 'url')
  const fields = [
    ...leaves(head),
    leaf('atomicRequired', { kind: 'bool' }, isAtomic),
    ...(typeof paymaster === 'string' ? [leaf(HARMLESS_CAPABILITY, { kind: 'string' }, paymaster)] : []),
    ...calls.map((call, at) => struct(`calls[${at}]`, leaves(call))),
  ]
  const paths = [
    ...unreadPaths(json, BATCH_KEYS, ''),
    ...given.flatMap(([call, prefix]) => unreadPaths(call, CALL_KEYS, prefix)),
  ]
  return withFindings(
    { kind: 'batch', ...head, isAtomic, calls, fields },
    { doubts: paths.length > 0 ? [{ kind: 'unknownFields', paths }] : [] },
    { doubts: given.flatMap(([call, prefix]) => quantityDoubts(call, ['value'], prefix)) },
    { doubts: checksumDoubts(json) },
  )
}
