import type { Hex } from 'viem'
import { encodeCall } from '../../abi/codec/encode'
import { MAX_DEPTH } from '../../abi/limits'
import type { FunctionEntry, Param } from '../../abi/model'
import { isListType } from '../../abi/types'
import { isObject, type JsonObject, valueAt } from '../../lib/json'
import { FileError } from '../../lib/readFile'
import { quoted } from '../../lib/words'
import { readInput } from './readInput'
import { notEncodable, shown } from './readScalar'

const IDENTIFIER = /^[a-z_$][\w$]*$/i
const ETHERS_TYPE = /^(tuple|address|bool|string|bytes\d*|u?int\d*)(\[\d*\])*$/

/** The part of a method that Callboard's ABI reader forgives and ethers, which Safe encodes with, does not. */
function oddPart({ name, inputs, components }: JsonObject): string | undefined {
  if (name && !IDENTIFIER.test(String(name))) return `the name ${shown(name)}`
  const members = inputs ?? components
  for (const member of Array.isArray(members) ? members.filter(isObject) : []) {
    if (!ETHERS_TYPE.test(String(member.type))) return `the type ${shown(member.type)}`
    if ((member.indexed ?? null) !== null) return 'an input that has “indexed”'
    const isTuple = String(member.type).startsWith('tuple')
    const odd = oddPart({ name: member.name, components: isTuple && member.components })
    if (odd) return odd
  }
  return undefined
}

function isExact(json: unknown, depth = 0): boolean {
  if (typeof json === 'number') return Number.isSafeInteger(json)
  if (typeof json !== 'object' || json === null) return true
  return depth <= MAX_DEPTH && Object.values(json).every((item) => isExact(item, depth + 1))
}

function textOf({ name, type }: Param, value: unknown): string {
  if (typeof value === 'string') return value
  if (value === undefined || value === null) throw new FileError(`${quoted(name)} is missing.`)
  if (type.kind === 'bool' && value === true) return 'true'
  if (!isListType(type) || !Array.isArray(value)) throw new FileError(`${quoted(name)} must be text in quotes.`)
  if (isExact(value)) return JSON.stringify(value)
  throw new FileError(`${quoted(name)} must have its numbers in quotes, since JSON rounds large numbers.`)
}

export const inputKeys = ({ inputs }: FunctionEntry): string[] => inputs.map(({ name }, at) => name || String(at))

/** The calldata of a `contractMethod`, read as `fn`, with its `contractInputsValues`. Throws `FileError`. */
export function encodeMethod(method: JsonObject, fn: FunctionEntry, texts: unknown): Hex {
  const odd = oddPart(method)
  if (odd) throw notEncodable(odd, 'Give the transaction its “data”.')
  const keys = inputKeys(fn)
  if (new Set(keys).size < keys.length) throw new FileError('two inputs have one name, and so only one value.')
  const values = fn.inputs.map((input, at) => {
    const param = { ...input, name: keys[at] as string }
    return readInput(param, textOf(param, valueAt(texts, param.name)))
  })
  return encodeCall(fn, values)
}

/** Whether the readable half of a transaction tells the same story as its bytes. */
export function encodesTo(method: JsonObject, fn: FunctionEntry, texts: unknown, data: Hex): boolean {
  try {
    return encodeMethod(method, fn, texts) === data.toLowerCase()
  } catch (error) {
    if (error instanceof FileError) return false
    throw error
  }
}
