import type { Hex } from 'viem'
import { emptyAbi } from '../mergeAbis'
import type { ContractAbi } from '../model'
import { type DecodedCall, decodeCall } from './decode'
import { encodeCall } from './encode'

/**
 * The call in `data`, for showing. The first ABI must be the callee's own. A function from any other comes back with
 * `isGuessed`, and like every guess it has to encode to exactly these bytes again.
 */
export function nameCall(abis: readonly ContractAbi[], data: Hex): DecodedCall | undefined {
  const selector = data.slice(0, 10).toLowerCase()
  for (const [index, { functions }] of abis.entries()) {
    for (const fn of functions) {
      const call = fn.selector === selector && decodeCall([{ ...emptyAbi, functions: [fn] }], data)
      if (!call) continue
      if (index === 0 && !fn.isGuessed) return call
      if (encodeCall(fn, call.values) === data.toLowerCase()) return { ...call, fn: { ...fn, isGuessed: true } }
    }
  }
  return undefined
}
