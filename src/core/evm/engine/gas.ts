import { hexToBytes, isAddressEqual, size } from 'viem'
import { isAtLeast, type Rules } from '../../chain/families/family'
import type { Transaction } from './job'

type Priced = Pick<Transaction, 'from' | 'to' | 'data' | 'value' | 'accessList' | 'authorizations'>

/** Amsterdam's price for each byte that the floor counts (EIP-7976). */
const FLOOR_PER_BYTE = 64

function calldataGas({ data }: Priced, perNonZero: number, perZero: number): number {
  return hexToBytes(data).reduce((gas, byte) => gas + (byte === 0 ? perZero : perNonZero), 0)
}

function listed({ accessList = [] }: Priced): { addresses: number; slots: number; bytes: number } {
  const slots = accessList.reduce((count, { storageKeys }) => count + storageKeys.length, 0)
  return { addresses: accessList.length, slots, bytes: 20 * accessList.length + 32 * slots }
}

/** Amsterdam's price for a transaction's sender and recipient (EIP-2780). */
function endsGas({ from, to, value }: Priced): number {
  if (!to) return 24_000
  return isAddressEqual(from, to) ? 12_000 : value > 0n ? 21_000 : 15_000
}

/** What a transaction costs before any code runs. */
export function intrinsicGas(transaction: Priced, rules: Rules): bigint {
  const { to, data, authorizations = [] } = transaction
  const { addresses, slots, bytes } = listed(transaction)
  const calldata = calldataGas(transaction, isAtLeast(rules, 'istanbul') ? 16 : 68, 4)
  const initCode = !to && isAtLeast(rules, 'shanghai') ? 2 * Math.ceil(size(data) / 32) : 0
  const creation = !to && isAtLeast(rules, 'homestead') ? 32_000 : 0
  const rest = isAtLeast(rules, 'amsterdam')
    ? endsGas(transaction) + 2_900 * addresses + 2_000 * slots + FLOOR_PER_BYTE * bytes + 7_816 * authorizations.length
    : 21_000 + creation + 2_400 * addresses + 1_900 * slots + 25_000 * authorizations.length
  return BigInt(calldata + initCode + rest)
}

/** A transaction never pays less than this, whatever it is refunded (EIP-7623). */
export function floorGas(transaction: Priced, rules: Rules): bigint {
  if (!isAtLeast(rules, 'prague')) return 0n
  if (!isAtLeast(rules, 'amsterdam')) return BigInt(21_000 + calldataGas(transaction, 40, 10))
  return BigInt(endsGas(transaction) + FLOOR_PER_BYTE * (size(transaction.data) + listed(transaction).bytes))
}

/** The most that refunds may take off `spent`. */
export const maxRefund = (spent: bigint, rules: Rules): bigint => spent / (isAtLeast(rules, 'london') ? 5n : 2n)
