import type { Hex } from 'viem'
import { type BlockRef, type Call, toRpcBlock, toRpcCall } from './call'
import type { RequestOptions, Rpc } from './rpc/rpc'
import { RpcError } from './rpc/rpcError'

/** Without `data`, the node did not pass the revert's bytes on; `reason` is then whatever it said in words. */
export interface Reverted {
  status: 'reverted'
  data?: Hex
  reason?: string
}

export type CallFailure = Reverted | { status: 'halted'; cause: string }

/** What the contract did. A failing RPC is none of these: it is thrown. */
export type CallOutcome = { status: 'returned'; data: Hex } | CallFailure

/** The contract's own failure within an error, if that is what the error is. */
export function callFailure(error: unknown): CallFailure | undefined {
  if (!(error instanceof RpcError)) return undefined
  if (error.kind === 'revert') return { status: 'reverted', data: error.revertData, reason: error.revertReason }
  return error.kind === 'halt' ? { status: 'halted', cause: error.message } : undefined
}

/** Makes one `eth_call` of its own, never through Multicall3, which would change `msg.sender`. */
export async function readCall(
  rpc: Rpc,
  call: Call,
  block: BlockRef = 'latest',
  options?: RequestOptions & { gas?: Hex },
): Promise<CallOutcome> {
  const request = { ...toRpcCall(call), ...(options?.gas && { gas: options.gas }) }
  try {
    return { status: 'returned', data: await rpc.request<Hex>('eth_call', [request, toRpcBlock(block)], options) }
  } catch (error) {
    const failure = callFailure(error)
    if (failure) return failure
    throw error
  }
}
