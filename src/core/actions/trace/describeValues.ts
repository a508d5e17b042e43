import type { Address, Hex } from 'viem'
import { decodeCall } from '../../abi/codec/decode'
import { formatValue, quoteString } from '../../abi/codec/formatValue'
import type { KnownAbis } from '../../abi/knownAbis'
import type { AbiType, AbiValue, Param } from '../../abi/model'
import { isList } from '../../abi/types'
import { isTokenAmount } from '../../abi/units'
import { visibleText } from '../../lib/visibleText'
import { clipped } from '../../lib/words'
import { addressSpan, type Phrase, styled } from './phrase'

const MAX_ITEMS = 12
const MAX_CHARACTERS = 140
const MAX_NESTED_CALLS = 3

interface Options {
  known: KnownAbis
  /** The function or event that the values belong to, and its contract: amounts of that token also show in its units. */
  entry?: { name: string; address: Address }
  /** Every digit of addresses. */
  full?: boolean
  nesting?: number
}

function describeBytes(data: Hex, { known, full, nesting = 0 }: Options): Phrase {
  const call = nesting < MAX_NESTED_CALLS ? decodeCall(known.forAddress(undefined), data) : undefined
  if (!call) return [clipped(data, 74)]
  const args = describeValues(call.fn.inputs, call.values, { known, full, nesting: nesting + 1 })
  return [styled('nested', styled('name', call.fn.name), '(', ...args, ')')]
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
  if (type.kind === 'bytes' && type.size === undefined) return describeBytes(value as Hex, options)
  return [type.kind === 'string' ? styled('quoted', clipped(quoteString(value), MAX_CHARACTERS)) : value]
}

/** Decoded values on a running line. Long ones are cut with an ellipsis. */
export function describeValues(params: readonly Param[], values: readonly AbiValue[], options: Options): Phrase {
  const { entry } = options
  return params.flatMap((param, index): Phrase => {
    const value = values[index] ?? ''
    const isAmount = entry && typeof value === 'bigint' && isTokenAmount(entry.name, param)
    return [
      index > 0 ? ', ' : '',
      param.name && styled('muted', `${visibleText(param.name)}: `),
      ...describeValue(param.type, value, options),
      isAmount ? { kind: 'inUnits', token: entry.address, amount: value } : '',
    ]
  })
}
