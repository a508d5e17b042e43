import type { Param } from '../../abi/model'
import type { BlockRef, Call } from '../../chain/call'
import type { Network } from '../../chain/network'
import * as chain from '../../chain/readFunction'
import type { Rpc } from '../../chain/rpc/rpc'
import type { PreparedCall } from '../../contract/prepareCall'
import { InputError } from '../../contract/readInput'
import { refuseViemOptions } from '../parameters'
import { type CallParameters, prepareCall } from './prepareCall'

/** A call to prepare, what `prepareCall` gave, or a call with its return types. */
export type ReadParameters = (CallParameters | PreparedCall | { call: Call; outputs: readonly Param[] }) & {
  block?: BlockRef
  /** The hosts that may be asked, should the call end in an ERC-3668 `OffchainLookup`. */
  gateways?: readonly string[]
  signal?: AbortSignal
}

type Positional = Parameters<typeof chain.readFunction>

const isPositional = (args: Positional | [Network, ReadParameters]): args is Positional => !('rpc' in args[0])

export function readFunction(network: Network, parameters: ReadParameters): Promise<chain.ReadResult>
export function readFunction(
  rpc: Rpc,
  call: Call,
  outputs: readonly Param[],
  block?: BlockRef,
  options?: Positional[4],
): Promise<chain.ReadResult>
export async function readFunction(...args: Positional | [Network, ReadParameters]): Promise<chain.ReadResult> {
  if (isPositional(args)) return chain.readFunction(...args)
  const [network, parameters] = args
  const { block = 'latest', gateways, signal } = parameters
  refuseViemOptions(parameters)
  if (block !== 'latest' && network.unavailable.pastBlocks) throw new InputError(network.unavailable.pastBlocks)
  const prepared = 'call' in parameters ? parameters : await prepareCall(network, parameters)
  if (prepared.call.chainId !== network.chainId) throw new InputError('The call is meant for another network.')
  const outputs = 'outputs' in prepared ? prepared.outputs : prepared.fn.outputs
  return chain.readFunction(network.rpc, prepared.call, outputs, block, { gateways, signal })
}
