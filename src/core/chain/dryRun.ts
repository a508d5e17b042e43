import { type Address, type Hex, hexToBigInt, pad } from 'viem'
import { isTokenWrite } from '../abi/known/selectors'
import type { Param } from '../abi/model'
import { isOneBool } from '../abi/types'
import { fetchBalance, fetchCode } from './account'
import { delegateIn } from './bytecode'
import { type Call, toRpcCall } from './call'
import type { Fee, Network } from './network'
import { type CallFailure, callFailure, readCall } from './readCall'
import type { RequestOptions, Rpc } from './rpc/rpc'
import { RpcError, rpcErrorAsValue } from './rpc/rpcError'

/** A reason not to go straight to the wallet. */
export type CallWarning =
  | { kind: 'noCode' }
  | { kind: 'fails'; failure: CallFailure }
  | { kind: 'returnsFalse' }
  | { kind: 'createsNoCode' }
  | { kind: 'valueExceedsBalance'; balance?: bigint }
  | { kind: 'feeExceedsBalance'; balance: bigint; fee: Fee }
  | { kind: 'feeLimitTooLow'; limit: bigint; leastLimit: bigint }
  | { kind: 'noEstimate'; cause: string }
  | { kind: 'unchecked'; cause: string }
  /** The same call went to a wallet before, and may have run or may yet. */
  | { kind: 'alreadySent' }
  | { kind: 'other'; text: string }

export interface DryRun {
  warnings: CallWarning[]
  fee?: Fee
}

export async function estimateGasFee(rpc: Rpc, call: Call, options?: RequestOptions): Promise<Fee> {
  const [gas, price] = await Promise.all([
    rpc.request<Hex>('eth_estimateGas', [toRpcCall(call)], options),
    rpc.request<Hex>('eth_gasPrice', [], options),
  ])
  return { gas: hexToBigInt(gas), cost: hexToBigInt(gas) * hexToBigInt(price) }
}

/** A failing RPC becomes a warning here. */
const orRpcError = <Value>(promise: Promise<Value>): Promise<Value | RpcError> => promise.catch(rpcErrorAsValue)

function returnsFalse(call: Call, outputs: readonly Param[], data: Hex): boolean {
  return (isOneBool(outputs) || isTokenWrite(call.data)) && data === pad('0x00')
}

/** A contract cannot send a transaction: whoever executes for a Safe, or bundles for a smart account, pays the fee. */
const paysOwnFee = (code: Hex | RpcError): boolean => code instanceof RpcError || code === '0x' || !!delegateIn(code)

/** Asks the node, in one round trip, for everything that should stop a call from being signed. */
export async function dryRun(
  { rpc, estimateFee, feeLimit, returnsFalseOnSuccess }: Network,
  call: Call & { from: Address },
  outputs: readonly Param[],
  options?: RequestOptions,
): Promise<DryRun> {
  const [code, senderCode, balance, outcome, fee] = await Promise.all([
    call.to && orRpcError(fetchCode(rpc, call.to, 'latest', options)),
    orRpcError(fetchCode(rpc, call.from, 'latest', options)),
    orRpcError(fetchBalance(rpc, call.from, 'latest', options)),
    orRpcError(readCall(rpc, call, 'latest', options)),
    orRpcError(estimateFee?.(call, options) ?? estimateGasFee(rpc, call, options)),
  ])
  if (typeof balance === 'bigint' && call.value > balance)
    return { warnings: [{ kind: 'valueExceedsBalance', balance }] }

  // A plain payment has no code to run either, so the other checks still apply.
  const warnings: CallWarning[] = code === '0x' ? [{ kind: 'noCode' }] : []
  const ending = (last: CallWarning): DryRun => ({ warnings: [...warnings, last] })
  if (outcome instanceof RpcError) {
    return ending(
      outcome.kind === 'funds' ? { kind: 'valueExceedsBalance' } : { kind: 'unchecked', cause: outcome.message },
    )
  }
  if (outcome.status !== 'returned') return ending({ kind: 'fails', failure: outcome })
  if (code instanceof RpcError) return ending({ kind: 'unchecked', cause: code.message })

  if (returnsFalse(call, outputs, outcome.data) && !returnsFalseOnSuccess?.(call))
    warnings.push({ kind: 'returnsFalse' })
  if (!call.to && outcome.data === '0x') warnings.push({ kind: 'createsNoCode' })
  if (fee instanceof RpcError) {
    const failure = callFailure(fee)
    // TRON estimates nothing for an address without code.
    if (code === '0x') return { warnings }
    return ending(failure ? { kind: 'fails', failure } : { kind: 'noEstimate', cause: fee.message })
  }
  if (typeof balance === 'bigint' && paysOwnFee(senderCode) && call.value + fee.cost > balance) {
    warnings.push({ kind: 'feeExceedsBalance', balance, fee })
  }
  const [limit, { leastLimit = 0n }] = [feeLimit?.(fee), fee]
  if (limit !== undefined && limit < leastLimit) warnings.push({ kind: 'feeLimitTooLow', limit, leastLimit })
  return { warnings, fee }
}
