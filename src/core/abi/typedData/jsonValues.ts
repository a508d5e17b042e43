import type { Address, Hex } from 'viem'
import { CallboardError } from '../../lib/callboardError'
import { isObject, type JsonObject, valueAt } from '../../lib/json'
import { counted, quoted } from '../../lib/words'
import { checksum } from '../checksum'
import { typeName } from '../typeName'
import { type IntegerType, integerRange, UINT256 } from '../types'

/** What was given to be checked or signed cannot be read. The message names the field and the cause. */
export class RequestError extends CallboardError {
  override name = 'RequestError'
}

export const fieldError = (path: string, cause: string): RequestError =>
  new RequestError(`${quoted(path.length > 48 ? `…${path.slice(-47)}` : path)} ${cause}`)

export const isAbsent = (json: unknown): json is null | undefined => json === undefined || json === null

const wrong = (json: unknown, path: string, wanted: string): RequestError =>
  fieldError(path, isAbsent(json) ? 'is missing.' : `must be ${wanted}.`)

export function jsonObject(json: unknown, path: string): JsonObject {
  if (isObject(json)) return json
  throw wrong(json, path, 'an object')
}

export function jsonList(json: unknown, path: string): readonly unknown[] {
  if (Array.isArray(json)) return json
  throw wrong(json, path, 'a list')
}

export function jsonString(json: unknown, path: string): string {
  if (typeof json !== 'string') throw wrong(json, path, 'text in quotes')
  if (/\p{Cs}/u.test(json)) throw fieldError(path, 'holds half of a Unicode character, which has no UTF-8 form.')
  return json
}

/** Some wallets sign the string "false" as true, so nothing but a JSON boolean is taken. */
export function jsonBool(json: unknown, path: string): boolean {
  if (typeof json === 'boolean') return json
  throw wrong(json, path, 'true or false, without quotes: wallets disagree on what anything else means')
}

/** A bigint from `parseExactJson`, decimal or hex text, or ethers 5's BigNumber. */
export function jsonInteger(json: unknown, path: string, type: IntegerType = UINT256): bigint {
  const [hex, innerHex] = [valueAt(json, 'hex'), valueAt(json, '_hex')]
  if (hex !== undefined && innerHex !== undefined && hex !== innerHex)
    throw fieldError(path, 'holds two numbers, “hex” and “_hex”, and libraries disagree on which counts.')
  const text = typeof json === 'bigint' ? String(json) : (hex ?? innerHex ?? json)
  const [, sign, digits] = (typeof text === 'string' && /^(-?)(\d{1,200}|0x[\da-f]{1,200})$/i.exec(text)) || []
  if (!digits) throw wrong(json, path, 'a whole number in decimal or hex digits, with no fraction or exponent')
  const value = sign ? -BigInt(digits) : BigInt(digits)
  const { min, max } = integerRange(type)
  if (value < min || value > max)
    throw fieldError(path, `does not fit ${typeName(type)}, which holds ${min} to ${max}.`)
  return value
}

export function jsonChainId(json: unknown, path: string): number {
  return Number(jsonInteger(json, path, { kind: 'integer', signed: false, bits: 53 }))
}

export const isAddressText = (json: unknown): json is string =>
  typeof json === 'string' && /^0x[\da-f]{40}$/i.test(json)

/** Wallets sign an address whatever its case, so a wrong checksum is left for `miscasedPaths` to report. */
export function jsonAddress(json: unknown, path: string): Address {
  if (isAddressText(json)) return checksum(json.slice(2).toLowerCase())
  if (typeof json === 'string' && /^0x[\da-f]{0,40}(…|\.\.\.)[\da-f]*$/i.test(json))
    throw fieldError(path, `is shortened to ${quoted(json)}. Copy the whole address, or the request’s JSON.`)
  throw wrong(json, path, 'an address: 0x and 40 hex digits')
}

/** The paths of mixed-case addresses whose EIP-55 checksum is wrong. */
export function miscasedPaths(json: unknown, path = ''): string[] {
  if (Array.isArray(json)) return json.flatMap((item, at) => miscasedPaths(item, `${path}[${at}]`))
  if (isObject(json))
    return Object.entries(json).flatMap(([key, each]) => miscasedPaths(each, path ? `${path}.${key}` : key))
  const digits = isAddressText(json) ? json.slice(2) : ''
  const isMixed = /[a-f]/.test(digits) && /[A-F]/.test(digits)
  return isMixed && !checksum(digits.toLowerCase()).endsWith(digits) ? [path] : []
}

export function jsonBytes(json: unknown, path: string, size?: number): Hex {
  if (typeof json !== 'string' || !/^0x[\da-f]*$/i.test(json) || json.length % 2) {
    throw wrong(json, path, '0x and whole bytes of hex')
  }
  const length = json.length / 2 - 1
  if (size !== undefined && length !== size) throw fieldError(path, `has ${counted(length, 'byte')}, not ${size}.`)
  return json.toLowerCase() as Hex
}

/** Reads a field that may be left out, or null. */
export function optional<Value>(
  object: JsonObject,
  key: string,
  read: (json: unknown, path: string) => Value,
): Value | undefined {
  return isAbsent(object[key]) ? undefined : read(object[key], key)
}

/** Reads a field that has two names. Were they to differ, programs would disagree on which counts. */
export function either<Value>(
  object: JsonObject,
  [key, alias]: readonly [string, string],
  read: (json: unknown, path: string) => Value,
): Value | undefined {
  const [first, second] = [optional(object, key, read), optional(object, alias, read)]
  if (first !== undefined && second !== undefined && first !== second)
    throw fieldError(key, `and ${quoted(alias)} differ, and wallets disagree on which counts.`)
  return first ?? second
}
