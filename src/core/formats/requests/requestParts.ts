import { leaves } from '../../abi/typedData/field'
import { domainOf } from '../../abi/typedData/typedData'
import type { Call } from '../../chain/call'
import type { SigningRequest, WalletBatch, WalletTransaction } from './request'

/** The chain that a request is bound to, if it names one. */
export function chainIdOf(request: SigningRequest): number | undefined {
  if (request.kind === 'message') return undefined
  const chainId = request.kind === 'typedData' ? domainOf(request.typedData).chainId : request.chainId
  return chainId === undefined ? undefined : Number(chainId)
}

/** The transaction that a request is, or that carries it. */
export function transactionOf(request: SigningRequest): WalletTransaction | undefined {
  if (request.kind === 'transaction') return request
  return 'carrier' in request ? request.carrier : undefined
}

/** A form's call as a request, which leaves its nonce, gas and fees to the wallet. */
export function requestOfCall({ chainId, from, to, data, value }: Call): WalletTransaction {
  const call = { chainId, from, to, value, data }
  return { kind: 'transaction', ...call, authorizations: [], fields: leaves(call) }
}

/** The queue's calls as a request. They share a chain and a sender. */
export function requestOfCalls(calls: readonly Call[], isAtomic: boolean): WalletBatch {
  return { kind: 'batch', chainId: calls[0]?.chainId, from: calls[0]?.from, isAtomic, calls, fields: [] }
}
