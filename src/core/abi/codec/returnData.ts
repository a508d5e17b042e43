import { type Hex, hexToBytes, size } from 'viem'
import type { AbiType, AbiValue, Param } from '../model'
import { headSize, isDynamic } from '../types'
import { DecodeError, decodeParams } from './decode'

export type ReturnData =
  | { status: 'values'; values: AbiValue[]; note?: string }
  /** Bytes that the ABI does not describe. */
  | { status: 'raw'; cause: string }
  | { status: 'empty' }

/** Old tokens such as MKR give their name as a zero-padded bytes32 where the standard says string. */
function paddedText(data: Hex): string | undefined {
  if (size(data) !== 32) return undefined
  const text = String.fromCharCode(...hexToBytes(data)).replace(/\0+$/, '')
  return /^[\x20-\x7e]+$/.test(text) ? text : undefined
}

export function readReturnData(outputs: readonly Param[], data: Hex): ReturnData {
  if (data === '0x') return { status: 'empty' }
  if (outputs.length === 0) return { status: 'raw', cause: 'The ABI gives no return type for these bytes.' }
  const text = outputs.length === 1 && outputs[0]?.type.kind === 'string' ? paddedText(data) : undefined
  if (text) return { status: 'values', values: [text], note: 'Returned as bytes32, not string; shown as text.' }
  try {
    const values = decodeParams(outputs, data)
    // A string read as uint256 "decodes" to 32, so bytes left over must not pass in silence.
    const all: AbiType = { kind: 'tuple', fields: outputs }
    const unread = isDynamic(all) ? 0 : size(data) - headSize(all)
    const note = `The contract returned ${unread} bytes more than the ABI describes, so its return type may be wrong.`
    return unread > 0 ? { status: 'values', values, note } : { status: 'values', values }
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error
    return { status: 'raw', cause: `The returned bytes do not fit the ABI's return type. ${error.message}` }
  }
}
