import type { Address, Hex } from 'viem'
import { fetchBalance, fetchCode } from '../../chain/account'
import type { Call } from '../../chain/call'
import { estimateWholeFee } from '../../chain/families/fees'
import { estimateGasFee } from '../../chain/gasFee'
import type { Fee, Network } from '../../chain/network'
import { type CallOutcome, readCall } from '../../chain/readCall'
import type { RequestOptions } from '../../chain/rpc/rpc'
import { type RpcError, rpcErrorAsValue } from '../../chain/rpc/rpcError'

/** The node's plain answers about a call that is about to be sent. Each may be the RPC's failure to give it. */
export interface DryRun {
  /** The target's code. A deployment has none. */
  code?: Hex | RpcError
  senderCode: Hex | RpcError
  balance: bigint | RpcError
  outcome: CallOutcome | RpcError
  fee: Fee | RpcError
}

const orRpcError = <Value>(promise: Promise<Value>): Promise<Value | RpcError> => promise.catch(rpcErrorAsValue)

/** Asks in one round trip. It works on networks that have no preview. */
export async function dryRun(
  { rpc, estimateFee, ephemeral }: Network,
  call: Call & { from: Address },
  options?: RequestOptions,
): Promise<DryRun> {
  // A chain in the page charges nothing beyond gas, whatever the real one's contracts would quote.
  const estimate = ephemeral ? estimateGasFee : estimateWholeFee
  const [code, senderCode, balance, outcome, fee] = await Promise.all([
    call.to && orRpcError(fetchCode(rpc, call.to, 'latest', options)),
    orRpcError(fetchCode(rpc, call.from, 'latest', options)),
    orRpcError(fetchBalance(rpc, call.from, 'latest', options)),
    orRpcError(readCall(rpc, call, 'latest', options)),
    orRpcError(estimateFee?.(call, options) ?? estimate(rpc, call, options)),
  ])
  return { code, senderCode, balance, outcome, fee }
}
