import type { AddressFormat } from '../abi/addressFormat'
import { decodeRevert, describeRevert } from '../abi/codec/revert'
import type { ContractAbi } from '../abi/model'
import { visibleText } from '../lib/visibleText'
import type { CallFailure } from './readCall'

/** Why a call failed, as a phrase to follow "Reverts:". */
export function failureText(failure: CallFailure, abis: readonly ContractAbi[], addressFormat: AddressFormat): string {
  if (failure.status === 'halted') return visibleText(failure.cause)
  if (failure.data !== undefined) return describeRevert(decodeRevert(failure.data, abis), addressFormat)
  return failure.reason ? visibleText(failure.reason) : 'the node gave no reason'
}
