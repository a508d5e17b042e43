import { argumentLabel, valueParams } from '../../abi/arguments/callParams'
import type { ContractAbi } from '../../abi/model'
import type { Network } from '../../chain/network'
import * as contract from '../../contract/prepareCall'
import { InputError, readAddress } from '../../contract/readInput'
import { type GivenAbi, toContractAbi } from '../jsonAbi'
import { refuseViemOptions, type Sender, senderOf } from '../parameters'
import { toDraft } from '../toDraft'

export interface Target {
  address: string
  /** It may be left out when the function is given by its signature. */
  abi?: GivenAbi | ContractAbi
}

export interface FunctionCall extends Sender {
  /** A signature, with or without return types; a name; or `raw`, for calldata in `args`. */
  fn?: string
  /** `fn`, as viem names it. */
  functionName?: string
  /** Each is a value as viem takes it, or text as in a form. */
  args?: readonly unknown[]
  value?: bigint | number | string
}

export interface CallParameters extends Target, FunctionCall {}

export const valueText = (value: FunctionCall['value'] = 0n): string => String(toDraft(valueParams[0], value))

export function prepareCall(network: Network, parameters: CallParameters): Promise<contract.PreparedCall>
export function prepareCall(network: Network, target: Target, call: FunctionCall): Promise<contract.PreparedCall>
export async function prepareCall(
  network: Network,
  target: CallParameters,
  call: FunctionCall = target,
): Promise<contract.PreparedCall> {
  refuseViemOptions(call)
  const { functionName, fn = functionName, args = [] } = call
  if (typeof fn !== 'string') throw new InputError('Give the function’s name or signature as fn.')
  if (!Array.isArray(args)) throw new InputError('Give args as an array.')
  const address = await readAddress(network, 'The address', target.address)
  const abi = await toContractAbi(target.abi)
  const drafts = contract
    .findFunction(abi, fn, args.length)
    .inputs.map((param, index) => toDraft({ ...param, name: argumentLabel(param, index) }, args[index]))
  const text = { fn, args: drafts, from: senderOf(call), value: valueText(call.value) }
  return contract.prepareCall(network, { address, abi }, text)
}
