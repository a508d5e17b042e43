import { tryReading } from '../abi/abiError'
import { argumentLabel, valueParams } from '../abi/arguments/callParams'
import type { Draft } from '../abi/arguments/draft'
import { callableEntries, calldataOf, rawCall } from '../abi/codec/bareCalls'
import type { ContractAbi, FunctionEntry } from '../abi/model'
import { parseFunction } from '../abi/serialization/signature'
import type { Unit } from '../abi/units'
import type { Call } from '../chain/call'
import { fetchToken, tokenUnit } from '../chain/inspect/token'
import type { Network } from '../chain/network'
import { counted, quoted } from '../lib/words'
import { InputError, readAddress, readInput } from './readInput'
import type { ResolvedContract } from './resolveContract'

/** A call as one would type it into a form. */
export interface CallText {
  /** A signature, with or without return types; a name that only one function with that many arguments has; or `raw`, for calldata in `args`. */
  fn: string
  args?: readonly Draft[]
  from?: string
  value?: string
}

export interface PreparedCall {
  call: Call
  fn: FunctionEntry
  /** The contract's own unit, if it is a token. */
  token?: Unit
}

/** A signature is taken at its word, even if the ABI lacks it. The ABI adds names, and return types if none are typed. */
function matchFunction(abi: ContractAbi, text: string, argumentCount: number): FunctionEntry {
  const entries = [rawCall, ...callableEntries(abi)]
  const exact = entries.find(({ signature }) => signature === text)
  if (exact) return exact
  if (!text.includes('(')) {
    const named = entries.filter(({ name }) => name === text)
    const fitting = named.length > 1 ? named.filter(({ inputs }) => inputs.length === argumentCount) : named
    if (fitting[0] && fitting.length === 1) return fitting[0]
    const advice =
      named.length > 0
        ? `Give one of ${named.map(({ signature }) => signature).join(', ')}.`
        : 'Give its signature, such as “balanceOf(address)(uint256)”, or an ABI.'
    throw new InputError(
      `${named.length > 0 ? 'Several functions are' : 'No known function is'} named ${quoted(text)}. ${advice}`,
    )
  }
  const { value: typed, problem } = tryReading(
    () => parseFunction(text),
    `${quoted(text)} is not a function’s signature`,
  )
  if (!typed) throw new InputError(problem)
  const listed = entries.find(({ signature, isGuessed }) => signature === typed.signature && !isGuessed)
  return listed ? { ...listed, outputs: typed.outputs.length > 0 ? typed.outputs : listed.outputs } : typed
}

/** The function that the text names. Throws `InputError` unless it takes this many arguments. */
export function findFunction(abi: ContractAbi, text: string, argumentCount: number): FunctionEntry {
  const fn = matchFunction(abi, text, argumentCount)
  if (argumentCount === fn.inputs.length) return fn
  throw new InputError(`${fn.signature} takes ${counted(fn.inputs.length, 'argument')}, not ${argumentCount}.`)
}

/** Encodes typed text into a call, by the forms' grammar. Throws `InputError`. */
export async function prepareCall(
  network: Network,
  { address, abi }: Pick<ResolvedContract, 'address' | 'abi'>,
  text: CallText,
): Promise<PreparedCall> {
  const { args = [] } = text
  const fn = findFunction(abi, text.fn, args.length)
  const from = text.from === undefined ? undefined : await readAddress(network, 'The sender', text.from)
  const value = (await readInput(network, valueParams[0], text.value ?? '0')) as bigint
  const token = tokenUnit(await fetchToken(network, address))
  const values = await Promise.all(
    fn.inputs.map((param, index) =>
      readInput(network, { ...param, name: argumentLabel(param, index) }, args[index] ?? '', { me: from, token }),
    ),
  )
  return { call: { chainId: network.chainId, from, to: address, data: calldataOf(fn, values), value }, fn, token }
}
