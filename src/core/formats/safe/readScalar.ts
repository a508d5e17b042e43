import type { Hex } from 'viem'
import { hexAddressFormat } from '../../abi/addressFormat'
import { parseAddress } from '../../abi/arguments/parseAddress'
import type { AbiType, AbiValue } from '../../abi/model'
import { typeName } from '../../abi/typeName'
import { type IntegerType, integerRange } from '../../abi/types'
import { FileError } from '../../lib/readFile'
import { clipped, counted, quoted } from '../../lib/words'

/** Safe's app parses plain values and their lists itself. Tuples and lists of strings go to ethers as JSON. */
export type Syntax = 'plain' | 'json'

const MAX_INTEGER_LENGTH = 400

export const shown = (value: unknown): string => quoted(typeof value === 'string' ? value : JSON.stringify(value))

/** When encoding fails, Safe's app keeps the transaction and empties its data. */
export function notEncodable(what: string, advice: string): FileError {
  return new FileError(`Safe cannot encode ${what}, and would make the call with no data. ${advice}`)
}

function readInteger(type: IntegerType, value: unknown, syntax: Syntax): bigint {
  const number = typeof value === 'number' ? exactNumber(value) : integerIn(value, syntax)
  const { min, max } = integerRange(type)
  if (number >= min && number <= max) return number
  throw new FileError(`Too ${number > max ? 'large' : 'small'} for ${typeName(type)}: the range is ${min} to ${max}.`)
}

function exactNumber(value: number): bigint {
  if (Number.isSafeInteger(value)) return BigInt(value)
  throw notEncodable('a JSON number that is large or has a fraction', 'Write a whole number, in quotes.')
}

function integerIn(value: unknown, syntax: Syntax): bigint {
  const advice = 'Write every digit, in raw units.'
  if (typeof value !== 'string') throw notEncodable(`${shown(value)} as a number`, advice)
  if (value.length > MAX_INTEGER_LENGTH) throw new FileError('This text is too long to be a number.')
  const text = (syntax === 'plain' ? value.trim().replace(/^(["'])(.*)\1$/, '$2') : value).trim()
  const digits = text.replace(/^-/, '')
  const signed = (magnitude: string): bigint => (digits === text ? 1n : -1n) * BigInt(magnitude)
  if (/^(\d+|0x[\da-f]+)$/i.test(digits) || /^\+\d+$/.test(text)) return signed(digits)

  const misread = (how: string, number: bigint): FileError =>
    new FileError(`Safe reads ${shown(value)} as ${how}${clipped(String(number), 80)}. ${advice}`)
  if (syntax === 'plain' && /^[\da-f]+$/i.test(digits)) throw misread('hex, which is ', signed(`0x${digits}`))
  if (/^0(b[01]+|o[0-7]+)$/i.test(digits)) throw misread('', signed(digits))
  if (syntax === 'json' && value !== '' && text === '') throw misread('', 0n)
  if (syntax === 'plain' && /["']/.test(text)) {
    throw new FileError(`Safe drops the quote marks in ${shown(value)}. ${advice}`)
  }
  throw notEncodable(`${shown(value)} as a number`, advice)
}

function readBool(value: unknown, syntax: Syntax): boolean {
  const word = typeof value === 'object' ? '' : String(value).trim().toLowerCase()
  if (word === 'true' || word === '1') return true
  if ((word === 'false' || word === '0') && (syntax === 'plain' || !value)) return false
  if (syntax === 'plain') throw notEncodable(`${shown(value)} as a bool`, 'Write true or false.')
  throw new FileError(
    `Inside a tuple, Safe reads ${shown(value)} as ${Boolean(value)}. Write true or false, without quotes.`,
  )
}

function readAddress(value: unknown): AbiValue {
  if (typeof value === 'string' && /^XE\d\d[\dA-Za-z]{30,31}$/.test(value)) {
    throw new FileError(`Safe reads ${shown(value)} as an ICAP address. Write 0x and 40 hex digits.`)
  }
  if (typeof value !== 'string' || !/^(0x)?[\da-fA-F]{40}$/.test(value)) {
    throw notEncodable(`${shown(value)} as an address`, 'Write 0x and 40 hex digits, with no spaces.')
  }
  const address = parseAddress(value, { addressFormat: hexAddressFormat })
  if (typeof address === 'string') return address
  throw new FileError(address.reason)
}

function readBytes(size: number | undefined, value: unknown): Hex {
  const isHex = typeof value === 'string' && /^0x[\da-f]*$/i.test(value) && value.length % 2 === 0
  if (isHex && (size === undefined || value.length === 2 + size * 2)) return value.toLowerCase() as Hex
  const length = size === undefined ? 'whole bytes' : counted(size, 'byte')
  throw notEncodable(`${shown(value)} as bytes${size ?? ''}`, `Write 0x and ${length} of hex, with no spaces.`)
}

function readString(value: unknown): string {
  if (typeof value !== 'string') throw notEncodable(`${shown(value)} as a string`, 'Put it in double quotes.')
  if (/\p{Surrogate}/u.test(value)) throw new FileError('This text holds half of a character, which is not UTF-8.')
  return value
}

/** A value that is no list. Throws `FileError` unless Safe's app takes it for what it appears to say. */
export function readScalar(type: AbiType, value: unknown, syntax: Syntax): AbiValue {
  switch (type.kind) {
    case 'integer':
      return readInteger(type, value, syntax)
    case 'bool':
      return readBool(value, syntax)
    case 'address':
      return readAddress(value)
    case 'bytes':
      return readBytes(type.size, value)
    case 'string':
      return readString(value)
    default:
      throw notEncodable(`the type ${typeName(type)}`, 'Give the transaction its “data”.')
  }
}
