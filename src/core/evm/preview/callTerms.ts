import { numberToHex } from 'viem'
import { type Call, callKey, type RpcCall, toRpcCall } from '../../chain/call'
import type { Transaction } from '../engine/job'

/** A call, with whatever else its transaction fixes. Left out, gas is plentiful and free. */
export type CallToPreview = Call &
  Partial<Pick<Transaction, 'gas' | 'gasPrice' | 'accessList' | 'authorizations' | 'blobHashes'>>

/** A node's check cannot charge for unsigned authorizations, so it cannot tell whether such a call's gas is enough. */
export const isGasCheckable = ({ authorizations = [] }: CallToPreview): boolean => authorizations.length === 0

/** The call with those of its terms that `eth_call` takes. */
export function toRpcTransaction(call: CallToPreview): RpcCall & { gas?: `0x${string}` } {
  const { gas, gasPrice, accessList = [] } = call
  const priced = gasPrice === undefined ? {} : { gasPrice: numberToHex(gasPrice) }
  return {
    ...toRpcCall(call),
    ...(gas !== undefined && isGasCheckable(call) && { gas: numberToHex(gas), ...priced }),
    ...(accessList.length > 0 && { accessList }),
  }
}

/** Equal keys mean that the node would be asked the same. */
export const previewKey = (call: CallToPreview): string => [callKey(call), call.gas, call.gasPrice].join(':')
