import type { Hex } from 'viem'
import { type BlockRef, type Call, type RpcCall, toRpcBlock, toRpcCall } from '../../chain/call'
import type { Network } from '../../chain/network'
import type { RequestOptions } from '../../chain/rpc/rpc'
import { RpcError } from '../../chain/rpc/rpcError'
import { overridesProbe } from '../preview/askNode'
import { previewCalls } from '../preview/previewCalls'
import { type Overrides, type RpcOverrides, toRpcOverrides } from '../state/overrides'
import { NO_FUNDS, REVERTED } from '../trace'

export type Chain = Pick<Network, 'chainId' | 'rpc' | 'unavailable'>

export interface Place {
  block: BlockRef
  overrides: Overrides
  signal?: AbortSignal
}

/**
 * `eth_call` with overrides, or `undefined` where the node is not shown to apply them. The probe goes out with the call, in
 * one batch, since a fallback can bring another node at any time.
 */
export async function callOnNode(
  { rpc }: Chain,
  request: RpcCall,
  block: BlockRef,
  overrides: RpcOverrides | undefined,
  options?: RequestOptions,
): Promise<Hex | undefined> {
  const params = [request, toRpcBlock(block), overrides?.state, overrides?.block].filter(Boolean)
  const probe = overridesProbe({ block, overrides })
  const requests = [params, probe.params].map((each) => ({ method: 'eth_call', params: each }))
  const [answer, probed] = await (rpc.batch?.<Hex>(requests, options) ??
    Promise.all(
      requests.map((each) => rpc.request<Hex>(each.method, each.params, options).catch((error: Error) => error)),
    ))
  if (!probe.isApplied(probed)) return undefined
  if (answer instanceof Error) throw answer
  return answer
}

/** What a call returns under overrides: from the node if it takes them, or else from the page's EVM. Rejects as `eth_call` does. */
export async function callUnder(chain: Chain, call: Call, place: Place): Promise<Hex> {
  const { block, overrides, signal } = place
  return (
    (await callOnNode(chain, toRpcCall(call), block, toRpcOverrides(overrides), { signal })) ??
    callInPage(chain, call, place)
  )
}

export async function callInPage(chain: Chain, call: Call, { block, overrides, signal }: Place): Promise<Hex> {
  const { calls } = await previewCalls(chain, [call], { block, overrides, signal })
  const { error, output } = calls[0]?.trace.root ?? { error: 'no result' }
  if (!error && output) return output
  if (error === REVERTED) throw new RpcError('revert', 'The call reverted.', { revertData: output })
  throw new RpcError(error === NO_FUNDS ? 'funds' : 'halt', `The call was halted: ${error}`)
}
