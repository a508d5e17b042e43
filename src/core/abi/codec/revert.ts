import { type Address, type Hex, size, slice } from 'viem'
import { visibleText } from '../../lib/visibleText'
import { type AddressFormat, hexAddressFormat } from '../addressFormat'
import { wellKnownAbi } from '../known/wellKnown'
import type { AbiValue, ContractAbi, ErrorEntry, Param } from '../model'
import { UINT256 } from '../types'
import { encodeParams } from './encode'
import { formatValue } from './formatValue'
import {
  gatewayHost,
  type OffchainLookup,
  readOffchainLookup,
  unwrapError,
  valuesAfterSelector,
} from './standardErrors'

export type Revert =
  | { kind: 'reason'; reason: string }
  | { kind: 'panic'; code: bigint }
  /** `inner` has, by position, each `bytes` value that is itself a known revert. */
  | { kind: 'custom'; error: ErrorEntry; values: AbiValue[]; guessed: boolean; inner: (Revert | undefined)[] }
  | { kind: 'wrapped'; target: Address; inner: Revert }
  | { kind: 'offchain'; lookup: OffchainLookup }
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

const MAX_NESTING = 8

function innerRevert({ type }: Param, value: unknown, abis: readonly ContractAbi[], depth: number): Revert | undefined {
  const mayBeRevert = type.kind === 'bytes' && !type.size && depth < MAX_NESTING
  const revert = mayBeRevert ? decodeRevert(value as Hex, abis, depth + 1) : undefined
  return revert?.kind === 'empty' || revert?.kind === 'unknown' ? undefined : revert
}

function decodeCustom(data: Hex, abis: readonly ContractAbi[], depth: number): Revert | undefined {
  const selector = data.slice(0, 10).toLowerCase()
  for (const [index, { errors }] of abis.entries()) {
    for (const error of errors) {
      const values = error.selector === selector && valuesAfterSelector(error.inputs, data)
      if (!values || (index > 0 && encodeParams(error.inputs, values) !== `0x${data.slice(10).toLowerCase()}`)) continue
      // ERC-6093's and OpenZeppelin's errors mean the same in any contract, as `Error(string)` does.
      const guessed = index > 0 && !wellKnownAbi().errors.some(({ signature }) => signature === error.signature)
      const inner = error.inputs.map((param, position) => innerRevert(param, values[position], abis, depth))
      return { kind: 'custom', error, values, guessed, inner }
    }
  }
  return undefined
}

/** The first ABI must be the failing contract's own. An error from a later one has to encode to the same bytes again. */
export function decodeRevert(data: Hex, abis: readonly ContractAbi[], depth = 0): Revert {
  if (data === '0x') return { kind: 'empty' }
  const selector = data.slice(0, 10).toLowerCase()
  const [reason] = (selector === ERROR_STRING && valuesAfterSelector(reasonParams, data)) || []
  if (typeof reason === 'string') return { kind: 'reason', reason }
  const [code] = (selector === PANIC && valuesAfterSelector(panicParams, data)) || []
  if (typeof code === 'bigint') return { kind: 'panic', code }
  const wrapped = depth < MAX_NESTING ? unwrapError(data) : undefined
  if (wrapped) return { kind: 'wrapped', target: wrapped.target, inner: decodeRevert(wrapped.reason, abis, depth + 1) }
  const lookup = readOffchainLookup(data)
  if (lookup) return { kind: 'offchain', lookup }
  return decodeCustom(data, abis, depth) ?? { kind: 'unknown', data }
}

/** The revert inside any wrappers. */
export const innermost = (revert: Revert): Revert => (revert.kind === 'wrapped' ? innermost(revert.inner) : revert)

/** The revert as a phrase, to follow "Reverts:". */
export function describeRevert(revert: Revert, addressFormat: AddressFormat = hexAddressFormat): string {
  switch (revert.kind) {
    case 'reason':
      return revert.reason === '' ? 'an empty reason string' : visibleText(revert.reason)
    case 'panic':
      return `panic 0x${revert.code.toString(16).padStart(2, '0')}, ${panicCauses.get(revert.code) ?? 'an unknown code'}`
    case 'custom': {
      const args = revert.error.inputs.map(({ name, type }, index) => {
        const inner = revert.inner[index]
        const text = inner
          ? describeRevert(inner, addressFormat)
          : formatValue(type, revert.values[index] ?? '', addressFormat)
        return name ? `${name}: ${text}` : text
      })
      return visibleText(`${revert.error.name}(${args.join(', ')})${revert.guessed ? ' (guessed)' : ''}`)
    }
    case 'wrapped':
      return `${describeRevert(revert.inner, addressFormat)} (passed on from ${addressFormat.format(revert.target)})`
    case 'offchain': {
      const [host = 'a gateway that is not a plain https:// address'] = revert.lookup.urls.flatMap(
        (url) => gatewayHost(url) ?? [],
      )
      return `OffchainLookup, since the answer is kept off the chain, at ${host}`
    }
    case 'empty':
      return 'no reason given'
    case 'unknown':
      return size(revert.data) < 4
        ? `unknown data ${revert.data}`
        : `an unknown error with selector ${slice(revert.data, 0, 4)}`
  }
}
