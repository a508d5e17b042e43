import { isObject, type JsonObject, textAt } from '../../lib/json'
import { quoted } from '../../lib/words'
import { AbiError } from '../abiError'
import { errorEntry, eventEntry, functionEntry } from '../entries'
import { MAX_DEPTH } from '../limits'
import { emptyAbi } from '../mergeAbis'
import type { AbiType, ContractAbi, Mutability, Param } from '../model'
import { arrayOf, elementaryType, tooDeep, tupleOf, unknownType } from '../types'
import { parseTypeText } from './signature'

const MUTABILITIES: readonly Mutability[] = ['pure', 'view', 'nonpayable', 'payable', 'unknown']

/** One entry of a JSON ABI, as an ABI of its own. TRON capitalises the kinds and leaves out what is empty. */
export function readJsonEntry(entry: JsonObject): ContractAbi {
  const kind = textAt(entry, 'type')?.trim().toLowerCase() ?? 'function'
  const doc = textAt(entry, 'doc')
  const documented = doc ? { doc } : {}
  switch (kind) {
    case 'function': {
      const fn = functionEntry(nameOf(entry), readParams(entry.inputs), readParams(entry.outputs), mutabilityOf(entry))
      return { ...emptyAbi, functions: [{ ...fn, ...documented }] }
    }
    case 'event': {
      const event = eventEntry(nameOf(entry), readParams(entry.inputs, 0, true), isTrue(entry.anonymous))
      return { ...emptyAbi, events: [{ ...event, ...documented }] }
    }
    case 'error':
      return { ...emptyAbi, errors: [{ ...errorEntry(nameOf(entry), readParams(entry.inputs)), ...documented }] }
    case 'constructor':
      return { ...emptyAbi, creation: { inputs: readParams(entry.inputs), payable: mutabilityOf(entry) === 'payable' } }
    case 'fallback':
      return { ...emptyAbi, fallback: { payable: mutabilityOf(entry) === 'payable' } }
    case 'receive':
      return { ...emptyAbi, receive: true }
    default:
      throw new AbiError(`${quoted(kind)} is not a kind of ABI entry`)
  }
}

/** Some exporters write flags as text or numbers. */
function isTrue(flag: unknown): boolean {
  return /^(true|1)$/i.test(String(flag))
}

function nameOf(entry: JsonObject): string {
  const name = textAt(entry, 'name')?.trim()
  if (!name) throw new AbiError('it has no name or signature')
  // With these, the signature would read as that of another function.
  if (/[(),]/.test(name)) throw new AbiError('a name cannot hold brackets or commas')
  return name
}

function mutabilityOf(entry: JsonObject): Mutability {
  const stated = textAt(entry, 'stateMutability')?.trim().toLowerCase()
  const known = MUTABILITIES.find((mutability) => mutability === stated)
  if (known) return known
  if (isTrue(entry.constant)) return 'view'
  if (isTrue(entry.payable)) return 'payable'
  // Before Solidity 0.4 there was no `payable` flag, and every function took ether.
  return entry.payable === false ? 'nonpayable' : 'unknown'
}

function readParams(list: unknown, depth = 0, isOfEvent = false): Param[] {
  if (list === undefined || list === null) return []
  if (!Array.isArray(list)) throw new AbiError('its parameters are not a list')
  if (depth > MAX_DEPTH) throw tooDeep()
  return list.map((item) => readParam(item, depth, isOfEvent))
}

function readParam(json: unknown, depth: number, isOfEvent: boolean): Param {
  if (!isObject(json) || typeof json.type !== 'string') throw new AbiError('a parameter has no type')
  const param: Param = { name: textAt(json, 'name') ?? '', type: readType(json.type.trim(), json.components, depth) }
  const { internalType, doc, enumNames } = json
  if (isOfEvent && isTrue(json.indexed)) param.indexed = true
  if (typeof internalType === 'string' && internalType !== json.type) param.internalType = internalType
  if (typeof doc === 'string' && doc) param.doc = doc
  if (Array.isArray(enumNames) && enumNames.every((name) => typeof name === 'string')) param.enumNames = enumNames
  return param
}

function readType(text: string, components: unknown, depth: number): AbiType {
  if (/\sstorage\b/.test(text)) throw unknownType(text)
  if (/^(tuple)?\(/.test(text)) return parseTypeText(text)
  const [base = '', ...lengths] = text.split('[')
  const item = base === 'tuple' ? tupleOf(readParams(components, depth + 1)) : elementaryType(base)
  if (!item || !lengths.every((length) => length.endsWith(']'))) throw unknownType(text)
  return lengths.reduce((type, length) => arrayOf(type, length.slice(0, -1)), item)
}
