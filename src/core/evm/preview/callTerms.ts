import { type Address, numberToHex } from 'viem'
import { type Call, callKey, type RpcCall, toRpcCall } from '../../chain/call'
import type { SignatureParts } from '../../chain/signatures'
import type { Transaction } from '../engine/job'

interface SignedAuthorization {
  chainId: bigint
  delegate: Address
  nonce: bigint
  signature: SignatureParts
}

const toRpcAuthorization = ({ chainId, delegate, nonce, signature: { v, r, s } }: SignedAuthorization) => ({
  ...{ chainId: numberToHex(chainId), address: delegate, nonce: numberToHex(nonce) },
  ...{ yParity: numberToHex(v - 27), r: numberToHex(BigInt(r)), s: numberToHex(BigInt(s)) },
})

/** A call, with whatever else its transaction fixes. Left out, gas is plentiful and free. */
export type CallToPreview = Call &
  Partial<Pick<Transaction, 'gas' | 'gasPrice' | 'accessList' | 'authorizations' | 'blobHashes'>> & {
    /** The node's check can apply these. It applies no unsigned ones. */
    signedAuthorizations?: readonly SignedAuthorization[]
  }

/** A node's check cannot charge for unsigned authorizations, so it cannot tell whether such a call's gas is enough. */
export const isGasCheckable = ({ authorizations = [] }: CallToPreview): boolean => authorizations.length === 0

/** The call with those of its terms that `eth_call` takes. */
export function toRpcTransaction(call: CallToPreview): RpcCall & { gas?: `0x${string}` } {
  const { gas, gasPrice, accessList = [], signedAuthorizations = [] } = call
  const priced = gasPrice === undefined ? {} : { gasPrice: numberToHex(gasPrice) }
  return {
    ...toRpcCall(call),
    ...(gas !== undefined && isGasCheckable(call) && { gas: numberToHex(gas), ...priced }),
    ...(accessList.length > 0 && { accessList }),
    ...(signedAuthorizations.length > 0 && { authorizationList: signedAuthorizations.map(toRpcAuthorization) }),
  }
}

/** Equal keys mean that the node would be asked the same. */
export const previewKey = (call: CallToPreview): string => [callKey(call), call.gas, call.gasPrice].join(':')
