import { type Hex, size } from 'viem'
import { DecodeError, decodeParams } from '@/core/abi/codec/decode'
import { decodePacked } from '@/core/abi/codec/decodePacked'
import { encodeParams } from '@/core/abi/codec/encode'
import { encodingMismatch, matchCalldata } from '@/core/abi/codec/matchCalldata'
import { decodeRevert, describeRevert } from '@/core/abi/codec/revert'
import type { AbiValue, ContractAbi, Param } from '@/core/abi/model'
import { visibleText } from '@/core/lib/visibleText'
import type { Encoding } from '@/widgets/arguments/bytes/recipe'
import type { Shape } from './shape'

export interface Explanation {
  title?: string
  /** Bytes alone do not say whose they are, so whatever is found by a selector is a guess. */
  isGuessed?: boolean
  /** The function's name, where the bytes are a call. */
  entryName?: string
  params?: readonly Param[]
  values?: readonly AbiValue[]
  /** Beside values, a caution; alone, why there are none. */
  problem?: string
}

/** Bytes as the types that the user gave. */
export function decodeAs({ params, fn }: Shape, encoding: Encoding, data: Hex): Explanation {
  if (fn && !data.startsWith(fn.selector)) {
    const problem = `The data does not start with this function’s selector, ${fn.selector}. For its result, give the types alone.`
    return { problem }
  }
  const body: Hex = fn ? `0x${data.slice(10)}` : data
  try {
    if (encoding === 'packed') return { params, values: decodePacked(params, body) }
    const values = decodeParams(params, body)
    return { entryName: fn?.name, params, values, problem: encodingMismatch(body, encodeParams(params, values)) }
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error
    const hint = !fn && encoding === 'standard' && size(data) % 32 === 4 ? ' It may start with a selector.' : ''
    return { problem: error.message + hint }
  }
}

/** Bytes as a call or a revert of any known ABI. A selector alone is named. */
export function recognise(abis: readonly ContractAbi[], data: Hex): Explanation {
  const { call, mismatch } = matchCalldata(abis, data)
  if (call) {
    const { fn, values } = call
    const title = `Decodes as a call to ${visibleText(fn.signature)}`
    return { title, isGuessed: true, entryName: fn.name, params: fn.inputs, values, problem: mismatch }
  }
  const revert = decodeRevert(data, abis)
  if (revert.kind === 'custom') {
    const { error, values, guessed } = revert
    return {
      title: `Decodes as the error ${visibleText(error.signature)}`,
      isGuessed: guessed,
      params: error.inputs,
      values,
    }
  }
  if (revert.kind !== 'empty' && revert.kind !== 'unknown') return { title: `A revert: ${describeRevert(revert)}` }
  const named = abis
    .flatMap(({ functions, errors, events }) => [...functions, ...errors, ...events])
    .find((entry) => ('topic' in entry ? entry.topic : entry.selector) === data)
  if (named && 'topic' in named) return { title: `The topic of ${visibleText(named.signature)}` }
  if (named) return { title: `The selector of ${visibleText(named.signature)}`, isGuessed: true }
  return { problem: `${size(data) % 32 === 0 ? 'These look like values with no selector.' : mismatch} Give the types.` }
}
