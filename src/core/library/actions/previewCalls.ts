import type { Hex } from 'viem'
import { valueParams } from '../../abi/arguments/callParams'
import type { Call } from '../../chain/call'
import type { Network } from '../../chain/network'
import { InputError, readAddress, readInput } from '../../contract/readInput'
import * as evm from '../../evm/preview/previewCalls'
import { refuseViemOptions, type Sender, senderOf } from '../parameters'
import { type CallParameters, type FunctionCall, prepareCall, valueText } from './prepareCall'

/** A call whose data is already encoded. Without `to`, it is a deployment. */
export interface EncodedCall extends Sender, Pick<FunctionCall, 'value'> {
  chainId?: number
  to?: string
  data?: Hex
}

/** The sender makes each call that names none of its own. */
export interface PreviewParameters extends evm.PreviewOptions, Sender {
  calls: readonly (EncodedCall | CallParameters | (FunctionCall & Pick<CallParameters, 'abi'> & { to: string }))[]
}

async function toCall(network: Network, given: EncodedCall & Partial<CallParameters>, sender?: string): Promise<Call> {
  refuseViemOptions(given)
  const { chainId = network.chainId, address, to = address, data, value } = given
  const from = senderOf(given) ?? sender
  if (given.fn !== undefined || given.functionName !== undefined) {
    if (data !== undefined) throw new InputError('Give a call either data or a function, not both.')
    const { call } = await prepareCall(network, { ...given, address: to ?? '', from, account: undefined })
    return { ...call, chainId }
  }
  if (to === undefined && data === undefined) throw new InputError('A call needs to, or data to deploy.')
  return {
    chainId,
    from: from === undefined ? undefined : await readAddress(network, 'The sender', from),
    to: to === undefined ? undefined : await readAddress(network, 'to', to),
    data: (await readInput(network, { name: 'data', type: { kind: 'bytes' } }, data ?? '0x')) as Hex,
    value: (await readInput(network, valueParams[0], valueText(value))) as bigint,
  }
}

type Chain = Parameters<typeof evm.previewCalls>[0]

export function previewCalls(network: Network, parameters: PreviewParameters): Promise<evm.Preview>
export function previewCalls(network: Chain, calls: readonly Call[], options?: evm.PreviewOptions): Promise<evm.Preview>
export async function previewCalls(
  network: Chain,
  first: PreviewParameters | readonly Call[],
  options?: evm.PreviewOptions,
): Promise<evm.Preview> {
  if (!('calls' in first)) return evm.previewCalls(network, first, options)
  refuseViemOptions(first)
  const calls = await Promise.all(first.calls.map((call) => toCall(network as Network, call, senderOf(first))))
  return evm.previewCalls(network, calls, first)
}
