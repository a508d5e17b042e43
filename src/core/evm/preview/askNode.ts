import { type Hex, isHex, numberToHex } from 'viem'
import { type Call, toRpcBlock, toRpcCall } from '../../chain/call'
import { readCall } from '../../chain/readCall'
import type { Rpc } from '../../chain/rpc/rpc'
import { RpcError } from '../../chain/rpc/rpcError'
import { type Frame, NO_FUNDS, REVERTED } from '../trace'

/** How a call ended according to the node. `output` is absent when the node kept the revert's bytes to itself. */
interface NodeOutcome {
  output?: Hex
  error?: string
}

export interface NodeAnswer {
  /** Absent when the node failed to answer. */
  outcome?: NodeOutcome
  gasEstimate?: bigint
}

export interface CallPlace {
  block: bigint
  gas: bigint
}

const bytes = (data: unknown): Hex | undefined => (isHex(data) ? (data.toLowerCase() as Hex) : undefined)

/** The node's own view of a call. It never rejects: a node that fails leaves the preview unchecked. */
export async function askNode(
  rpc: Rpc,
  call: Call,
  { block, gas }: CallPlace,
  signal?: AbortSignal,
): Promise<NodeAnswer> {
  async function outcomeWith(limit?: Hex): Promise<NodeOutcome | undefined> {
    try {
      const outcome = await readCall(rpc, call, block, { signal, gas: limit })
      if (outcome.status === 'halted') return { error: outcome.cause }
      const output = bytes(outcome.data)
      if (outcome.status === 'returned') return output && { output }
      return output ? { error: REVERTED, output } : { error: outcome.reason ?? REVERTED }
    } catch (error) {
      return error instanceof RpcError && error.kind === 'funds' ? { error: NO_FUNDS } : undefined
    }
  }

  const estimating = rpc
    .request<Hex>('eth_estimateGas', [toRpcCall(call), toRpcBlock(block)], { signal })
    .then(BigInt)
    .catch(() => undefined)
  // Some providers refuse a gas limit above their own.
  const outcome = (await outcomeWith(numberToHex(gas))) ?? (await outcomeWith())
  return { outcome, gasEstimate: await estimating }
}

/** Nodes word their halts differently, so two failures agree unless their bytes differ. */
export function agrees(root: Frame, { error, output }: NodeOutcome): boolean {
  return Boolean(root.error) === Boolean(error) && (output === undefined || output === root.output)
}
