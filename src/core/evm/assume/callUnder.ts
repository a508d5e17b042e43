import type { Hex } from 'viem'
import { type BlockRef, type Call, toRpcBlock, toRpcCall } from '../../chain/call'
import type { Network } from '../../chain/network'
import { RpcError } from '../../chain/rpc/rpcError'
import { appliesOverrides } from '../preview/askNode'
import { previewCalls } from '../preview/previewCalls'
import { type Overrides, toRpcOverrides } from '../state/overrides'
import { NO_FUNDS, REVERTED } from '../trace'

export type Chain = Pick<Network, 'chainId' | 'rpc' | 'unavailable'>

export interface Place {
  block: BlockRef
  overrides: Overrides
  signal?: AbortSignal
}

const TIME_PROBE = { time: '0xf000000000' } as const
const capable = new WeakMap<Chain['rpc'], Map<boolean, Promise<boolean>>>()

/** Whether the node is shown to apply such overrides to `eth_call`. A "no" may be an outage, so it is not kept. */
export function takesOverrides({ rpc }: Chain, { timestamp }: Overrides): Promise<boolean> {
  const hasTime = timestamp !== undefined
  const answers = capable.get(rpc) ?? new Map<boolean, Promise<boolean>>()
  const overrides = { state: {}, block: hasTime ? TIME_PROBE : undefined }
  const answer = answers.get(hasTime) ?? appliesOverrides(rpc, { block: 'latest', overrides })
  capable.set(rpc, answers.set(hasTime, answer))
  void answer.then((applies) => applies || answers.delete(hasTime))
  return answer
}

/** What a call returns under overrides: from the node if it takes them, or else from the page's EVM. Rejects as `eth_call` does. */
export async function callUnder(chain: Chain, call: Call, { block, overrides, signal }: Place): Promise<Hex> {
  if (await takesOverrides(chain, overrides)) {
    const { state, block: clock } = toRpcOverrides(overrides) ?? {}
    const params = [toRpcCall(call), toRpcBlock(block), state, clock].filter(Boolean)
    return chain.rpc.request<Hex>('eth_call', params, { signal })
  }
  const { calls } = await previewCalls(chain, [call], { block, overrides, signal })
  const { error, output } = calls[0]?.trace.root ?? { error: 'no result' }
  if (!error && output) return output
  if (error === REVERTED) throw new RpcError('revert', 'The call reverted.', { revertData: output })
  throw new RpcError(error === NO_FUNDS ? 'funds' : 'halt', `The call was halted: ${error}`)
}
