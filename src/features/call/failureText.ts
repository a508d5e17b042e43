import type { AddressFormat } from '@/core/abi/addressFormat'
import { decodeRevert, describeRevert } from '@/core/abi/codec/revert'
import type { ContractAbi } from '@/core/abi/model'
import type { CallFailure } from '@/core/chain/readCall'
import { visibleText } from '@/core/lib/visibleText'

/** Why a call failed, as a phrase to follow "Reverts:". */
export function failureText(failure: CallFailure, abis: readonly ContractAbi[], addressFormat: AddressFormat): string {
  if (failure.status === 'halted') return visibleText(failure.cause)
  if (failure.data !== undefined) return describeRevert(decodeRevert(failure.data, abis), addressFormat)
  return failure.reason ? visibleText(failure.reason) : 'the node gave no reason'
}
