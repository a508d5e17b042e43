import { type Address, type Hex, hexToBigInt, isAddressEqual } from 'viem'
import type { RpcTransaction } from '@/core/chain/transactions'
import { type ActivityEntry, entryCalls } from '@/store/activity'
import { accountOperations } from '@/wallet/tracking/operations'

/** A call that an account made, or was told to. */
export interface MadeCall {
  to?: Address | null
  data: Hex
  value: bigint
  isDelegateCall?: boolean
}

export const callOf = ({ to, input, value }: RpcTransaction): MadeCall => ({
  to,
  data: input,
  value: hexToBigInt(value),
})

function isSameCall(a: MadeCall, b: MadeCall): boolean {
  const isSame = (one?: Hex | null, other?: Hex | null): boolean => one?.toLowerCase() === other?.toLowerCase()
  return isSame(a.to, b.to) && isSame(a.data, b.data) && a.value === b.value && !a.isDelegateCall && !b.isDelegateCall
}

/** Whether each of the entry's calls was made, in order and once for each. Wallets add calls, such as one to pay the fee. */
export function includesRequest(entry: ActivityEntry, made: readonly MadeCall[]): boolean {
  let next = 0
  return entryCalls(entry).every((call) => {
    next = made.findIndex((each, at) => at >= next && isSameCall(each, call)) + 1
    return next > 0
  })
}

export function includesAnyCall(entry: ActivityEntry, made: readonly MadeCall[]): boolean {
  return entryCalls(entry).some((call) => made.some((each) => isSameCall(each, call)))
}

/** Whether the transaction is the entry's call itself, with nothing wrapped around it. */
export function isDirectCall(entry: ActivityEntry, tx: RpcTransaction): boolean {
  return isAddressEqual(tx.from, entry.from) && includesRequest(entry, [callOf(tx)])
}

/** Whether the transaction's own fields show that it asks for the entry's calls. */
export function holdsRequest(entry: ActivityEntry, tx: RpcTransaction): boolean {
  return (
    isDirectCall(entry, tx) || accountOperations(entry.from, tx).some(({ calls = [] }) => includesRequest(entry, calls))
  )
}
