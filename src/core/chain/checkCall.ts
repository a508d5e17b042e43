import { type Address, type Hex, hexToBigInt, pad } from 'viem'
import { isTokenWrite } from '../abi/known/selectors'
import type { Param } from '../abi/model'
import { isOneBool } from '../abi/types'
import { fetchBalance, fetchCode } from './account'
import { type Call, toRpcCall } from './call'
import type { Fee, Network } from './network'
import { type CallFailure, callFailure, readCall } from './readCall'
import type { RequestOptions, Rpc } from './rpc/rpc'
import { RpcError } from './rpc/rpcError'

export type Concern =
  | { kind: 'noCode' }
  | { kind: 'fails'; failure: CallFailure }
  | { kind: 'returnsFalse' }
  | { kind: 'createsNoCode' }
  | { kind: 'valueExceedsBalance'; balance: bigint }
  | { kind: 'feeExceedsBalance'; balance: bigint; fee: Fee }
  | { kind: 'feeLimitTooLow'; limit: bigint; leastLimit: bigint }
  | { kind: 'noEstimate'; cause: string }
  | { kind: 'unchecked'; cause: string }

export interface CallCheck {
  concerns: Concern[]
  fee?: Fee
}

export async function estimateGasFee(rpc: Rpc, call: Call, options?: RequestOptions): Promise<Fee> {
  const [gas, price] = await Promise.all([
    rpc.request<Hex>('eth_estimateGas', [toRpcCall(call)], options),
    rpc.request<Hex>('eth_gasPrice', [], options),
  ])
  return { gas: hexToBigInt(gas), cost: hexToBigInt(gas) * hexToBigInt(price) }
}

/** A failing RPC is a finding here; anything else, such as an abort, is thrown. */
function orRpcError<Value>(promise: Promise<Value>): Promise<Value | RpcError> {
  return promise.catch((error: unknown) => {
    if (error instanceof RpcError) return error
    throw error
  })
}

function returnsFalse(call: Call, outputs: readonly Param[], data: Hex): boolean {
  return (isOneBool(outputs) || isTokenWrite(call.data)) && data === pad('0x00')
}

/** Asks the node, in one round trip, for everything that should stop a call from being signed. */
export async function checkCall(
  { rpc, estimateFee, feeLimit, returnsFalseOnSuccess }: Network,
  call: Call & { from: Address },
  outputs: readonly Param[],
  options?: RequestOptions,
): Promise<CallCheck> {
  const [code, balance, outcome, fee] = await Promise.all([
    call.to && orRpcError(fetchCode(rpc, call.to, 'latest', options)),
    orRpcError(fetchBalance(rpc, call.from, 'latest', options)),
    orRpcError(readCall(rpc, call, 'latest', options)),
    orRpcError(estimateFee?.(call, options) ?? estimateGasFee(rpc, call, options)),
  ])
  const only = (concern: Concern): CallCheck => ({ concerns: [concern] })

  if (code === '0x') return { ...only({ kind: 'noCode' }), fee: fee instanceof RpcError ? undefined : fee }
  if (typeof balance === 'bigint' && call.value > balance) return only({ kind: 'valueExceedsBalance', balance })
  if (outcome instanceof RpcError) return only({ kind: 'unchecked', cause: outcome.message })
  if (outcome.status !== 'returned') return only({ kind: 'fails', failure: outcome })
  if (code instanceof RpcError) return only({ kind: 'unchecked', cause: code.message })

  const reportsFailure = returnsFalse(call, outputs, outcome.data) && !returnsFalseOnSuccess?.(call)
  const concerns: Concern[] = reportsFailure ? [{ kind: 'returnsFalse' }] : []
  if (!call.to && outcome.data === '0x') concerns.push({ kind: 'createsNoCode' })
  if (fee instanceof RpcError) {
    const failure = callFailure(fee)
    return {
      concerns: [...concerns, failure ? { kind: 'fails', failure } : { kind: 'noEstimate', cause: fee.message }],
    }
  }
  if (typeof balance === 'bigint' && call.value + fee.cost > balance) {
    concerns.push({ kind: 'feeExceedsBalance', balance, fee })
  }
  const [limit, { leastLimit = 0n }] = [feeLimit?.(fee), fee]
  if (limit !== undefined && limit < leastLimit) concerns.push({ kind: 'feeLimitTooLow', limit, leastLimit })
  return { concerns, fee }
}
