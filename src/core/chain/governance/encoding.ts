import {
  type Address,
  concat,
  type DecodeAbiParametersReturnType,
  decodeAbiParameters,
  type Hex,
  keccak256,
  pad,
  slice,
  toFunctionSelector,
} from 'viem'
import { toWord } from '../../abi/word'
import { callTo } from '../inspect/stateReads'
import type { RpcRequest } from '../rpc/rpc'

/** One call that a proposal or a timelock makes. */
export interface Action {
  to: Address
  value: bigint
  data: Hex
}

/** The calldata of a function whose arguments are one word each. */
export const wordCall = (signature: string, ...words: readonly (Hex | bigint)[]): Hex =>
  concat([toFunctionSelector(signature), ...words.map((word) => (typeof word === 'bigint' ? toWord(word) : pad(word)))])

export const getter = (address: Address, signature: string, ...words: readonly (Hex | bigint)[]): RpcRequest =>
  callTo(address, wordCall(signature, ...words))

/** Strings are best decoded as bytes: contracts hash those, whether or not they are UTF-8. */
export function tryParameters<const Params extends readonly { type: string }[]>(
  params: Params,
  data: Hex,
): DecodeAbiParametersReturnType<Params> | undefined {
  try {
    return decodeAbiParameters(params, data)
  } catch {
    return undefined
  }
}

/** Compound's contracts may keep a function's signature apart from its arguments. */
export const withSignature = (signature: Hex, data: Hex): Hex =>
  signature === '0x' ? data : concat([slice(keccak256(signature), 0, 4), data])

/** Lists of unequal length are no actions: every governor and timelock refuses them. */
export function zipActions(
  targets: readonly Address[],
  values: readonly bigint[],
  calldatas: readonly Hex[],
  signatures: readonly Hex[] = [],
): Action[] | undefined {
  if (values.length !== targets.length || calldatas.length !== targets.length) return undefined
  return targets.map((to, at) => ({
    to,
    value: values[at] ?? 0n,
    data: withSignature(signatures[at] ?? '0x', calldatas[at] ?? '0x'),
  }))
}

/** Actions as the three lists that governors and timelocks take. */
export const unzipActions = (actions: readonly Action[]): [targets: Address[], values: bigint[], calldatas: Hex[]] => [
  actions.map(({ to }) => to),
  actions.map(({ value }) => value),
  actions.map(({ data }) => data),
]
