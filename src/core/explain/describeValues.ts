import type { Address, Hex } from 'viem'
import { formatValue, quoteString } from '../abi/codec/formatValue'
import { nameCall } from '../abi/codec/nameCall'
import { roleName } from '../abi/known/roleName'
import type { KnownAbis } from '../abi/knownAbis'
import type { AbiType, AbiValue, Param } from '../abi/model'
import { isList } from '../abi/types'
import { isTokenAmount } from '../abi/units'
import type { AccountCall } from '../chain/smart-accounts/accountCalls'
import { innerCalls } from '../contract/names/innerCalls'
import { visibleText } from '../lib/visibleText'
import { clipped } from '../lib/words'
import { addressSpan, type Phrase, styled } from './phrase'

const MAX_ITEMS = 12
const MAX_CHARACTERS = 140
const MAX_NESTED_CALLS = 3
const TOKEN_ENTRY = /transfer|approv|allowance|permit|balance|mint|burn/i
const TARGET_NAME = /^_?(to|target|dest|destination)$/
/** A bound such as `amountOutMin` is no amount that moves, so it could only match another token's by chance. */
const MOVED_NAME = /^(?!.*(min|max|limit|desired)).*(amount|assets|shares)/i

interface Options {
  known: KnownAbis
  /** The function or event that the values belong to, and its contract: amounts of that token show in its units. */
  entry?: { name: string; address: Address | undefined }
  tokenMoved?(amount: bigint): Address | undefined
  /** Every digit of addresses. */
  full?: boolean
  nesting?: number
}

/** `to` is where the bytes are sent, if that is known. */
function describeBytes(data: Hex, to: Address | undefined, options: Options): Phrase {
  const { known, nesting = 0 } = options
  const call = nesting < MAX_NESTED_CALLS ? nameCall(known.forAddress(to), data) : undefined
  if (!call) return [clipped(data, 74)]
  const { name, inputs, isGuessed } = call.fn
  const args = describeValues(inputs, call.values, { ...options, entry: { name, address: to }, nesting: nesting + 1 })
  return [styled('nested', styled('name', name), '(', ...args, ')', isGuessed ? { kind: 'guess' } : '')]
}

function describePacked(calls: readonly AccountCall[], options: Options): Phrase {
  const shown = calls
    .slice(0, MAX_ITEMS)
    .flatMap(
      ({ to, value, data, isDelegateCall }, index): Phrase => [
        index > 0 ? ', ' : '',
        isDelegateCall ? styled('name', 'DELEGATECALL ') : '',
        addressSpan(to),
        ...(data === '0x' ? [] : ['.', ...describeBytes(data, to, options)]),
        ...(value > 0n ? [styled('label', ' with '), { kind: 'native', amount: value } as const] : []),
      ],
    )
  return ['[', ...shown, calls.length > MAX_ITEMS ? `, … ${calls.length - MAX_ITEMS} more]` : ']']
}

function describeValue(type: AbiType, value: AbiValue, options: Options): Phrase {
  if (isList(value)) {
    const items = type.kind === 'array' ? value.slice(0, MAX_ITEMS).map(() => ({ name: '', type: type.item })) : []
    const [params, open, close] = type.kind === 'tuple' ? [type.fields, '(', ')'] : [items, '[', ']']
    const rest = value.length > params.length ? `, … ${value.length - params.length} more` : ''
    return [open, ...describeValues(params, value, { ...options, entry: undefined }), rest + close]
  }
  if (typeof value !== 'string') return [clipped(formatValue(type, value), MAX_CHARACTERS)]
  if (type.kind === 'address') return [addressSpan(value as Address, options.full)]
  if (type.kind === 'bytes' && type.size === undefined) return describeBytes(value as Hex, undefined, options)
  return [type.kind === 'string' ? styled('quoted', clipped(quoteString(value), MAX_CHARACTERS)) : value]
}

/** Decoded values on a running line. Long ones are cut with an ellipsis. */
export function describeValues(params: readonly Param[], values: readonly AbiValue[], options: Options): Phrase {
  const { entry, tokenMoved } = options
  const target = values[params.findIndex(({ name, type }) => type.kind === 'address' && TARGET_NAME.test(name))]

  function tokenOf(param: Param, amount: bigint): Address | undefined {
    const own = entry && isTokenAmount(entry.name, param) ? entry.address : undefined
    // A token's own functions count that token, even where another moves by the same amount.
    if (own && TOKEN_ENTRY.test(entry?.name ?? '')) return own
    return (MOVED_NAME.test(param.name) && tokenMoved?.(amount)) || own
  }

  function describeParam(param: Param, value: AbiValue): Phrase {
    const token = typeof value === 'bigint' && tokenOf(param, value)
    if (token) return [{ kind: 'amount', token, amount: value }]
    const packed = innerCalls(entry?.name, param, value)
    if (packed) return describePacked(packed, options)
    const role =
      param.type.kind === 'bytes' &&
      param.type.size === 32 &&
      roleName(value as Hex, options.known.forAddress(undefined), param.name || entry?.name || '')
    if (role) return [value as Hex, styled('label', ` (${role})`)]
    const isCalldata = param.type.kind === 'bytes' && !param.type.size
    return isCalldata
      ? describeBytes(value as Hex, target as Address | undefined, options)
      : describeValue(param.type, value, options)
  }

  return params.flatMap(
    (param, index): Phrase => [
      index > 0 ? ', ' : '',
      param.name && styled('muted', `${visibleText(param.name)}: `),
      ...describeParam(param, values[index] ?? ''),
    ],
  )
}
