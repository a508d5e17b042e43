import { type Address, type Hex, maxUint256 } from 'viem'
import { AbiError } from '../../abi/abiError'
import { hexAddressFormat } from '../../abi/addressFormat'
import { parseAddress } from '../../abi/arguments/parseAddress'
import { decodeStored, functionToText } from '../../abi/codec/storedFunction'
import type { FunctionEntry } from '../../abi/model'
import { readJsonEntry } from '../../abi/serialization/jsonEntry'
import { isObject, type JsonObject, valueAt } from '../../lib/json'
import { FileError } from '../../lib/readFile'
import { quoted } from '../../lib/words'
import type { NewCall } from '../callFile'
import { encodeMethod, encodesTo, inputKeys } from './encodeMethod'

/** Safe never encodes these two. */
const isBare = ({ name }: JsonObject): boolean => name === 'receive' || name === 'fallback'

function readMethod(method: unknown): FunctionEntry | undefined {
  if (method === undefined || method === null || (isObject(method) && isBare(method))) return undefined
  if (!isObject(method) || !Array.isArray(method.inputs)) throw new FileError('its contractMethod has no inputs.')
  try {
    return readJsonEntry({ name: method.name, inputs: method.inputs, payable: method.payable }).functions[0]
  } catch (cause) {
    if (!(cause instanceof AbiError)) throw cause
    throw new FileError(`its contractMethod cannot be read: ${cause.message}.`, { cause })
  }
}

function readTarget(to: unknown): Address {
  if (typeof to !== 'string' || !/^(0x)?[\da-f]{40}$/i.test(to)) {
    throw new FileError('“to” must be an address: 0x and 40 hex digits.')
  }
  const address = parseAddress(to, { addressFormat: hexAddressFormat })
  if (typeof address === 'string') return address
  throw new FileError(`“to”: ${address.reason}`)
}

function readValue(value: unknown): bigint {
  if (typeof value === 'string' && /^(\d{1,78}|0x[\da-f]{1,64})$/i.test(value) && BigInt(value) <= maxUint256) {
    return BigInt(value)
  }
  throw new FileError('“value” must be a whole number of wei, in quotes.')
}

/** A list that is not in quotes has one meaning, so it is taken. Safe's app expects text there. */
function unquotedListWarning(fn: FunctionEntry, texts: unknown): string | undefined {
  const name = inputKeys(fn).find((key) => Array.isArray(valueAt(texts, key)))
  if (name === undefined) return undefined
  return `${quoted(name)} is a JSON list, not text. Safe’s own app may make this call with no data: give it a file exported from here.`
}

/** One entry of `transactions`. Where Safe would fall back to empty calldata, this throws `FileError`. */
export function readTransaction(entry: unknown): NewCall & { warning?: string } {
  if (!isObject(entry)) throw new FileError('it is not an object.')
  if (Number(entry.operation ?? 0) !== 0) throw new FileError('it is a delegatecall, which a queue cannot make.')
  const to = readTarget(entry.to)
  const value = readValue(entry.value)
  const fn = readMethod(entry.contractMethod)
  const method = entry.contractMethod as JsonObject
  const texts = entry.contractInputsValues
  // Safe rejects the whole file for this, even where the value is not used.
  const [numeric] = Object.entries(isObject(texts) ? texts : {}).find(([, text]) => typeof text === 'number') ?? []
  if (numeric !== undefined) {
    throw new FileError(`${quoted(numeric)} must be text in quotes, since JSON rounds large numbers.`)
  }

  if (entry.data !== undefined && entry.data !== null && entry.data !== '') {
    if (typeof entry.data !== 'string' || !/^0x[\da-f]*$/i.test(entry.data) || entry.data.length % 2) {
      throw new FileError('“data” is not 0x and whole bytes of hex.')
    }
    const data = entry.data.toLowerCase() as Hex
    if (fn && data === '0x') throw new FileError(`it names ${quoted(fn.name)}, but its “data” is empty.`)
    const isDescribed =
      !fn || (isObject(texts) ? encodesTo(method, fn, texts, data) : decodeStored(functionToText(fn), data))
    const warning = isDescribed ? undefined : 'its method and values differ from its data, which is used.'
    return { call: { to, value, data }, fn, warning }
  }
  if (fn)
    return { call: { to, value, data: encodeMethod(method, fn, texts) }, fn, warning: unquotedListWarning(fn, texts) }
  if (!entry.contractMethod && isObject(texts) && Object.keys(texts).length > 0) {
    throw new FileError('it has input values, but no contractMethod to encode them with.')
  }
  return { call: { to, value, data: '0x' } }
}
