import { type Address, type Hex, pad } from 'viem'
import type { BlockRef, RpcCall } from '../../chain/call'
import type { RequestOptions, RpcRequest } from '../../chain/rpc/rpc'
import { RpcError } from '../../chain/rpc/rpcError'
import { type Overrides, type StateOverrides, toRpcOverrides } from '../state/overrides'
import { type Chain, callInPage, callOnNode } from './callUnder'

const BLOCK_PARAM: Readonly<Record<string, number>> = {
  eth_call: 1,
  eth_getBalance: 1,
  eth_getCode: 1,
  eth_getStorageAt: 2,
}

function merged(assumed: StateOverrides, own: StateOverrides): StateOverrides {
  const both = Object.entries(own).map(([written, account]) => {
    const address = written.toLowerCase() as Address
    return [address, { ...assumed[address], ...account }]
  })
  return { ...assumed, ...Object.fromEntries(both) }
}

/** Answers a read of the state as a node would if the overrides held. Anything else goes to the node as it is. */
export async function answerUnder(
  chain: Chain,
  overridesAt: (block: BlockRef) => Promise<Overrides>,
  { method, params = [] }: RpcRequest,
  options?: RequestOptions,
): Promise<unknown> {
  const forward = (): Promise<unknown> => chain.rpc.request(method, params, options)
  const position = BLOCK_PARAM[method]
  if (position === undefined) return forward()
  const tag = String(params[position])
  const block = tag.startsWith('0x') ? BigInt(tag) : 'latest'
  const overrides = await overridesAt(block)
  const { state = {}, block: clock } = toRpcOverrides(overrides) ?? {}

  if (method !== 'eth_call') {
    const account = state[String(params[0]).toLowerCase() as Address]
    if (method === 'eth_getStorageAt') return account?.stateDiff?.[pad(params[1] as Hex)] ?? forward()
    return (method === 'eth_getCode' ? account?.code : account?.balance) ?? forward()
  }
  const [request, , own] = params as [RpcCall, unknown, StateOverrides?]
  const answer = await callOnNode(chain, request, block, { state: merged(state, own ?? {}), block: clock }, options)
  if (answer !== undefined) return answer
  if (own) throw new RpcError('unsupported', 'The RPC does not take state overrides.')
  const call = { ...request, chainId: chain.chainId, value: BigInt(request.value ?? 0) }
  return callInPage(chain, call, { block, overrides, signal: options?.signal })
}
