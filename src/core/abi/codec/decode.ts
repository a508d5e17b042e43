import { type Hex, hexToBytes } from 'viem'
import { CallboardError } from '../../lib/callboardError'
import { counted } from '../../lib/words'
import { checksum } from '../checksum'
import type { AbiType, AbiValue, ContractAbi, FunctionEntry, InvalidText, Param } from '../model'
import { typeName } from '../typeName'
import { type ArrayType, headSize, integerRange, isDynamic, isListType, type ListType } from '../types'

/** Bytes that are not an encoding of the expected types. */
export class DecodeError extends CallboardError {
  override name = 'DecodeError'
}

export interface DecodedCall {
  fn: FunctionEntry
  values: AbiValue[]
}

/** Strict: a word that does not fit its type is an error, never masked. Trailing bytes are allowed, as in Solidity. */
export function decodeParams(params: readonly Param[], data: Hex): AbiValue[] {
  if (!/^0x[0-9a-fA-F]*$/.test(data) || data.length % 2) throw new DecodeError('The data is not whole bytes of hex.')
  return new Decoder(data.slice(2).toLowerCase()).fields(params, 0)
}

/** The first function with this selector whose inputs fit the rest of the data. */
export function decodeCall(abis: readonly ContractAbi[], data: Hex): DecodedCall | undefined {
  const selector = data.slice(0, 10).toLowerCase()
  for (const abi of abis) {
    for (const fn of abi.functions) {
      if (fn.selector !== selector) continue
      try {
        return { fn, values: decodeParams(fn.inputs, `0x${data.slice(10)}`) }
      } catch (error) {
        if (!(error instanceof DecodeError)) throw error
      }
    }
  }
  return undefined
}

const utf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true })

export function decodeUtf8(data: Hex): string | InvalidText {
  try {
    return utf8.decode(hexToBytes(data))
  } catch {
    return { invalidUtf8: data }
  }
}

class Decoder {
  private readonly digits: string
  private readonly size: number
  /** Offsets may share their target, so a few bytes could describe gigabytes of values. */
  private bytesLeftToRead: number

  constructor(digits: string) {
    this.digits = digits
    this.size = digits.length / 2
    this.bytesLeftToRead = 8 * this.size + 65_536
  }

  fields(params: readonly Param[], start: number): AbiValue[] {
    let position = start
    return params.map(({ type }) => {
      const value = this.member(type, start, position)
      position += headSize(type)
      return value
    })
  }

  private member(type: AbiType, start: number, position: number): AbiValue {
    return this.value(type, isDynamic(type) ? start + this.count(position, 'An offset') : position)
  }

  private value(type: AbiType, position: number): AbiValue {
    if (isListType(type)) return type.kind === 'tuple' ? this.fields(type.fields, position) : this.items(type, position)
    if (!isDynamic(type)) return staticValue(type, this.read(position, 32))
    const data: Hex = `0x${this.read(position + 32, this.count(position, 'A length'))}`
    return type.kind === 'string' ? decodeUtf8(data) : data
  }

  private items(type: ArrayType, position: number): AbiValue[] {
    const length = type.length ?? this.count(position, 'A length')
    const start = type.length === undefined ? position + 32 : position
    const step = headSize(type.item)
    if (length > 0) this.require(start + length * step)
    return Array.from({ length }, (_, index) => this.member(type.item, start, start + index * step))
  }

  private count(position: number, what: string): number {
    const value = BigInt(`0x${this.read(position, 32)}`)
    if (value <= this.size) return Number(value)
    throw new DecodeError(
      `${what} at byte ${position} points past the end of the ${counted(this.size, 'byte')} of data.`,
    )
  }

  private read(position: number, length: number): string {
    this.require(position + length)
    this.bytesLeftToRead -= length
    if (this.bytesLeftToRead < 0) throw new DecodeError('The data points at the same bytes over and over.')
    return this.digits.slice(position * 2, (position + length) * 2)
  }

  private require(end: number): void {
    if (end <= this.size) return
    const actual = this.size === 0 ? 'is empty' : `has ${counted(this.size, 'byte')}`
    throw new DecodeError(`The data ${actual}, but these types need at least ${counted(end, 'byte')}.`)
  }
}

function staticValue(type: Exclude<AbiType, ListType>, word: string): AbiValue {
  const isZero = (digits: string): boolean => !/[^0]/.test(digits)
  if (type.kind === 'integer') {
    const value = type.signed ? BigInt.asIntN(256, BigInt(`0x${word}`)) : BigInt(`0x${word}`)
    const { min, max } = integerRange(type)
    if (value >= min && value <= max) return value
  } else if (type.kind === 'address') {
    if (isZero(word.slice(0, 24))) return checksum(word.slice(24))
  } else if (type.kind === 'bool') {
    if (/^0{63}[01]$/.test(word)) return word.endsWith('1')
  } else {
    const width = 2 * (type.kind === 'bytes' ? (type.size ?? 32) : 24)
    if (isZero(word.slice(width))) return `0x${word.slice(0, width)}`
  }
  throw new DecodeError(`The word 0x${word} is not a valid ${typeName(type)}.`)
}
