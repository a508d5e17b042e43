import { type Hex, size } from 'viem'
import { counted } from '../../lib/words'
import type { AbiType, AbiValue, Param } from '../model'
import { typeName } from '../typeName'
import { isDynamic, isListType } from '../types'
import { DecodeError, decodeParams, decodeUtf8 } from './decode'

/** In bytes; `undefined` for a type that takes whatever is left. */
function packedSize(type: AbiType): number | undefined {
  if (type.kind === 'tuple' || (type.kind === 'array' && (isListType(type.item) || isDynamic(type.item)))) {
    throw new DecodeError(`Solidity has no packed encoding for ${typeName(type)}.`)
  }
  if (type.kind === 'array') return type.length && type.length * 32
  if (type.kind === 'integer') return type.bits / 8
  if (type.kind === 'bytes') return type.size
  return { address: 20, bool: 1, function: 24, string: undefined }[type.kind]
}

function packedValue(type: AbiType, digits: string): AbiValue {
  const decode = (as: AbiType, words: string): AbiValue => decodeParams([{ name: '', type: as }], `0x${words}`)[0] ?? ''
  if (type.kind === 'string') return decodeUtf8(`0x${digits}`)
  if (type.kind === 'bytes' || type.kind === 'function') return `0x${digits}`
  if (type.kind !== 'array') {
    const isNegative = type.kind === 'integer' && type.signed && /^[89a-f]/.test(digits)
    return decode(type, digits.padStart(64, isNegative ? 'f' : '0'))
  }
  if (digits.length % 64) {
    throw new DecodeError(
      `${counted(digits.length / 2, 'byte')} are left for ${typeName(type)}, whose items take 32 each.`,
    )
  }
  return decode({ ...type, length: digits.length / 64 }, digits)
}

/** Undoes `abi.encodePacked`, which keeps no lengths: so at most one of the types may be dynamic. */
export function decodePacked(params: readonly Param[], data: Hex): AbiValue[] {
  const sizes = params.map(({ type }) => packedSize(type))
  const dynamic = sizes.filter((each) => each === undefined).length
  if (dynamic > 1) throw new DecodeError('Packed data does not say where one dynamic value ends and the next begins.')
  const fixed = sizes.reduce((sum: number, each) => sum + (each ?? 0), 0)
  const rest = size(data) - fixed
  if (rest < 0 || (rest > 0 && dynamic === 0)) {
    const needed = `${dynamic ? 'at least ' : ''}${counted(fixed, 'byte')}`
    throw new DecodeError(`The data has ${counted(size(data), 'byte')}, but these types take ${needed}.`)
  }
  let position = 2
  return params.map(({ type }, index) => {
    const start = position
    position += 2 * (sizes[index] ?? rest)
    return packedValue(type, data.slice(start, position).toLowerCase())
  })
}
