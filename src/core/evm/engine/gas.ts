import { hexToBytes } from 'viem'
import type { Transaction } from './job'

const BASE = 21_000n

/** EIP-7623's measure of calldata: a zero byte is one token, any other four. */
function calldataTokens({ data }: Transaction): bigint {
  return BigInt(hexToBytes(data).reduce((tokens, byte) => tokens + (byte === 0 ? 1 : 4), 0))
}

/** What a transaction costs before any code runs. */
export function intrinsicGas(transaction: Transaction): bigint {
  const { to, data, accessList = [], authorizations = [] } = transaction
  const creation = to ? 0 : 32_000 + 2 * Math.ceil((data.length - 2) / 64)
  const warming = accessList.reduce((gas, { storageKeys }) => gas + 2_400 + 1_900 * storageKeys.length, 0)
  return BASE + 4n * calldataTokens(transaction) + BigInt(creation + warming + 25_000 * authorizations.length)
}

/** A transaction never pays less than this, whatever it is refunded. */
export function floorGas(transaction: Transaction): bigint {
  return BASE + 10n * calldataTokens(transaction)
}
