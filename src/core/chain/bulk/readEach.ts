import type { Hex } from 'viem'
import { type BlockRef, type Call, toRpcBlock, toRpcCall } from '../call'
import { type CallOutcome, callFailure } from '../readCall'
import type { RpcErrorKind } from '../rpc/failureKinds'
import { requestAll } from '../rpc/requestAll'
import type { Rpc } from '../rpc/rpc'
import { RpcError } from '../rpc/rpcError'

/** Failures that say nothing about the next call. */
const OF_ONE_CALL: readonly RpcErrorKind[] = ['revert', 'halt', 'funds', 'timeout', 'tooLarge', 'other']

/**
 * One plain `eth_call` for each, in JSON-RPC batches. An `RpcError` in the list means that this result is unknown; one
 * that every call would meet is thrown, unless its kind is `tolerated`.
 */
export async function readEach(
  rpc: Rpc,
  reads: readonly { call: Call; block: BlockRef }[],
  signal?: AbortSignal,
  tolerated: readonly RpcErrorKind[] = [],
): Promise<(CallOutcome | RpcError)[]> {
  const requests = reads.map(({ call, block }) => ({
    method: 'eth_call',
    params: [toRpcCall(call), toRpcBlock(block)],
  }))
  const isAnswer = (error: unknown): boolean =>
    error instanceof RpcError && [...OF_ONE_CALL, ...tolerated].includes(error.kind)
  return (await requestAll(rpc, requests, signal, isAnswer)).map((result) => {
    if (result instanceof RpcError) return callFailure(result) ?? result
    return typeof result === 'string'
      ? { status: 'returned', data: result as Hex }
      : new RpcError('other', 'The RPC answered without data.')
  })
}
