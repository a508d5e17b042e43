import { type Address, type Hex, maxUint256 } from 'viem'
import { AbiError } from '../../abi/abiError'
import { encodeCall } from '../../abi/codec/encode'
import { spellString } from '../../abi/codec/rawString'
import type { ParseContext } from '../../abi/grammar/context'
import { parseArgument } from '../../abi/grammar/parseArgument'
import type { AbiValue, FunctionEntry, Param } from '../../abi/model'
import { readJsonEntry } from '../../abi/text/jsonEntry'
import { decodeStored, functionToText } from '../../abi/text/storedFunction'
import { isObject, type JsonObject, valueAt } from '../../lib/json'
import { FileError } from '../../lib/readFile'
import { quoted } from '../../lib/words'
import type { NewCall } from '../callFile'

function readText(param: Param, text: unknown, context: ParseContext): AbiValue {
  const place = quoted(param.name)
  if (text === undefined || text === null) throw new FileError(`${place} is missing.`)
  if (typeof text !== 'string') {
    throw new FileError(`${place} must be text in quotes, since JSON rounds large numbers.`)
  }
  const result = parseArgument(param, param.type.kind === 'string' ? spellString(text) : text, context)
  if (result.ok) return result.value
  throw new FileError(`${place}: ${result.problems[0]?.message}`)
}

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

function encode(fn: FunctionEntry, texts: unknown, context: ParseContext): Hex {
  const keys = fn.inputs.map(({ name }, at) => name || String(at))
  if (new Set(keys).size < keys.length) throw new FileError('two inputs have one name, and so only one value.')
  const values = fn.inputs.map((input, at) => {
    const name = keys[at] as string
    return readText({ ...input, name }, valueAt(texts, name), context)
  })
  return encodeCall(fn, values)
}

function readValue(value: unknown): bigint {
  if (typeof value === 'string' && /^(\d{1,78}|0x[\da-f]{1,64})$/i.test(value) && BigInt(value) <= maxUint256) {
    return BigInt(value)
  }
  throw new FileError('“value” must be a whole number of wei, in quotes.')
}

/** Whether the readable half of a transaction tells the same story as its bytes. */
function describes(fn: FunctionEntry, texts: unknown, data: Hex, context: ParseContext): boolean {
  try {
    return isObject(texts) ? encode(fn, texts, context) === data : Boolean(decodeStored(functionToText(fn), data))
  } catch (error) {
    if (error instanceof FileError) return false
    throw error
  }
}

/** One entry of `transactions`. Where Safe would fall back to empty calldata, this throws `FileError`. */
export function readTransaction(entry: unknown, context: ParseContext): NewCall & { isMisdescribed?: boolean } {
  if (!isObject(entry)) throw new FileError('it is not an object.')
  if (Number(entry.operation ?? 0) !== 0) throw new FileError('it is a delegatecall, which a queue cannot make.')
  const to = readText({ name: 'to', type: { kind: 'address' } }, entry.to, context) as Address
  const value = readValue(entry.value)
  const fn = readMethod(entry.contractMethod)
  const texts = entry.contractInputsValues

  if (entry.data !== undefined && entry.data !== null && entry.data !== '') {
    if (typeof entry.data !== 'string' || !/^0x[\da-f]*$/i.test(entry.data) || entry.data.length % 2) {
      throw new FileError('“data” is not 0x and whole bytes of hex.')
    }
    const data = entry.data.toLowerCase() as Hex
    if (fn && data === '0x') throw new FileError(`it names ${quoted(fn.name)}, but its “data” is empty.`)
    return { call: { to, value, data }, fn, isMisdescribed: fn && !describes(fn, texts, data, context) }
  }
  if (fn) return { call: { to, value, data: encode(fn, texts, context) }, fn }
  if (!entry.contractMethod && isObject(texts) && Object.keys(texts).length > 0) {
    throw new FileError('it has input values, but no contractMethod to encode them with.')
  }
  return { call: { to, value, data: '0x' } }
}
