import { type Hex, keccak256, size as sizeOf } from 'viem'
import { AbiError } from '@/core/abi/abiError'
import { EncodeError, encodeCall, encodePacked, encodeParams } from '@/core/abi/codec/encode'
import type { AbiValue, FunctionEntry, Param } from '@/core/abi/model'
import { parseFunction, parseParams } from '@/core/abi/serialization/signature'
import { counted } from '@/core/lib/words'
import type { BytesTool } from './tools'

export const ENCODINGS = [
  { value: 'standard', label: 'abi.encode' },
  { value: 'packed', label: 'abi.encodePacked' },
] as const

export type Encoding = (typeof ENCODINGS)[number]['value']

/** What a tool asks for. */
export interface Recipe {
  params: readonly Param[]
  fn?: FunctionEntry
  problem?: string
}

const TEXT: Recipe = { params: [{ name: 'Text', type: { kind: 'string' } }] }

export function recipeFor(tool: BytesTool, call: FunctionEntry | string, types: string): Recipe {
  if (tool === 'Text as UTF-8' || tool === 'Hash of text') return TEXT
  try {
    if (tool !== 'Build a call')
      return types.trim() ? { params: parseParams(types) } : { params: [], problem: 'Give at least one type.' }
    if (call === '') return { params: [], problem: 'Choose a function, or type its signature.' }
    const fn = typeof call === 'string' ? parseFunction(call) : call
    return { params: fn.inputs, fn }
  } catch (error) {
    if (!(error instanceof AbiError)) throw error
    return { params: [], problem: `This cannot be read: ${error.message}.` }
  }
}

/** The bytes, not yet padded, or why they cannot fill a field of this size. */
export function makeBytes(
  tool: BytesTool,
  { params, fn }: Recipe,
  values: readonly AbiValue[],
  encoding: Encoding,
  size: number | undefined,
): { data?: Hex; problem?: string } {
  try {
    const encoded = fn ? encodeCall(fn, values) : (encoding === 'packed' ? encodePacked : encodeParams)(params, values)
    const data = tool === 'Hash of text' || tool === 'Hash of values' ? keccak256(encoded) : encoded
    if (size === undefined || sizeOf(data) <= size) return { data }
    return { problem: `This is ${counted(sizeOf(data), 'byte')}, and the field holds ${size}.` }
  } catch (error) {
    if (!(error instanceof EncodeError)) throw error
    return { problem: error.message }
  }
}
