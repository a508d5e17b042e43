import { type Hex, size, slice } from 'viem'
import { visibleText } from '../../lib/visibleText'
import type { AddressFormat } from '../addressFormat'
import type { AbiValue, ContractAbi, ErrorEntry, Param } from '../model'
import { UINT256 } from '../types'
import { DecodeError, decodeParams } from './decode'
import { formatValue } from './formatValue'

export type Revert =
  | { kind: 'reason'; reason: string }
  | { kind: 'panic'; code: bigint }
  | { kind: 'custom'; error: ErrorEntry; values: AbiValue[] }
  | { kind: 'empty' }
  | { kind: 'unknown'; data: Hex }

const ERROR_STRING = '0x08c379a0'
const PANIC = '0x4e487b71'
const reasonParams: readonly Param[] = [{ name: 'reason', type: { kind: 'string' } }]
const panicParams: readonly Param[] = [{ name: 'code', type: UINT256 }]

const panicCauses = new Map<bigint, string>([
  [0x00n, 'a generic compiler panic'],
  [0x01n, 'an assertion failed'],
  [0x11n, 'arithmetic overflow or underflow'],
  [0x12n, 'division or modulo by zero'],
  [0x21n, 'a value is not a member of its enum'],
  [0x22n, 'a byte array in storage is corrupt'],
  [0x31n, 'pop() on an empty array'],
  [0x32n, 'an array index is out of bounds'],
  [0x41n, 'too much memory was allocated, or an array is too large'],
  [0x51n, 'an uninitialised internal function was called'],
])

function fitting(params: readonly Param[], data: Hex): AbiValue[] | undefined {
  try {
    return decodeParams(params, `0x${data.slice(10)}`)
  } catch (error) {
    if (error instanceof DecodeError) return undefined
    throw error
  }
}

/** Earlier ABIs win; one whose error has the selector but does not fit the bytes is passed over. */
export function decodeRevert(data: Hex, abis: readonly ContractAbi[]): Revert {
  if (data === '0x') return { kind: 'empty' }
  const selector = data.slice(0, 10).toLowerCase()
  const [reason] = (selector === ERROR_STRING && fitting(reasonParams, data)) || []
  if (typeof reason === 'string') return { kind: 'reason', reason }
  const [code] = (selector === PANIC && fitting(panicParams, data)) || []
  if (typeof code === 'bigint') return { kind: 'panic', code }

  for (const error of abis.flatMap((abi) => abi.errors)) {
    const values = error.selector === selector && fitting(error.inputs, data)
    if (values) return { kind: 'custom', error, values }
  }
  return { kind: 'unknown', data }
}

/** The revert as a phrase, to follow "Reverts:". */
export function describeRevert(revert: Revert, addressFormat?: AddressFormat): string {
  switch (revert.kind) {
    case 'reason':
      return revert.reason === '' ? 'an empty reason string' : visibleText(revert.reason)
    case 'panic':
      return `panic 0x${revert.code.toString(16).padStart(2, '0')}, ${panicCauses.get(revert.code) ?? 'an unknown code'}`
    case 'custom': {
      const args = revert.error.inputs.map(({ name, type }, index) => {
        const text = formatValue(type, revert.values[index] ?? '', addressFormat)
        return name ? `${name}: ${text}` : text
      })
      return visibleText(`${revert.error.name}(${args.join(', ')})`)
    }
    case 'empty':
      return 'no reason given'
    case 'unknown':
      return size(revert.data) < 4
        ? `unknown data ${revert.data}`
        : `an unknown error with selector ${slice(revert.data, 0, 4)}`
  }
}
