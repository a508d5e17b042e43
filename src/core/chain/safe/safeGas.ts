import { type Address, encodeFunctionData, numberToHex, size, slice, zeroHash } from 'viem'
import { larger, smaller } from '../../lib/bigint'
import type { Call } from '../call'
import { TRANSACTION_GAS_CAP } from '../families/ethereum'
import { readCall } from '../readCall'
import type { Rpc } from '../rpc/rpc'
import { safeAbi } from './safeAbi'
import type { SafeCall } from './safeTransaction'

/** What an execution needs beside its call: the calldata, the signatures, and the 1/64 that no call is given. */
const EXECUTION_RESERVE = 1_500_000n

/**
 * Before 1.2.0 `safeTxGas` is also all that the call gets, and the state can change before it runs. Unused gas costs
 * nothing, so the margin is wide, as far as a transaction has room for it.
 */
function withMargin(used: bigint): bigint {
  return larger(smaller((used * 3n) / 2n + 30_000n, TRANSACTION_GAS_CAP - EXECUTION_RESERVE), (used * 21n) / 20n)
}

/**
 * The `safeTxGas` for a Safe before 1.3.0, which uses up its nonce even when its call runs out of gas. The Safe itself
 * runs the call and measures it. `undefined` where the call fails now, or the node does not pass the figure on.
 */
export async function estimateSafeTxGas(
  rpc: Rpc,
  { chainId, safe, to, value, data, operation }: SafeCall & { chainId: number; safe: Address },
  signal?: AbortSignal,
): Promise<bigint | undefined> {
  const question = encodeFunctionData({
    abi: safeAbi,
    functionName: 'requiredTxGas',
    args: [to, value, data, operation],
  })
  const outcome = await readCall(rpc, { chainId, from: safe, to: safe, data: question, value: 0n }, 'latest', {
    signal,
  })
  // The Safe reverts with the figure as the 32 bytes of an Error(string).
  const answer = outcome.status === 'reverted' ? outcome.data : undefined
  const used = answer && size(answer) === 100 ? BigInt(slice(answer, 68)) : undefined
  return used !== undefined && used < 2n ** 32n ? withMargin(used) : undefined
}

/**
 * A gas limit with which `execTransaction` returns true, where it would return false with the node's `estimate`. An
 * estimate only finds the gas that keeps it from reverting. `undefined` where the estimate will do, or no gas helps.
 */
export async function executionGas(rpc: Rpc, execution: Call, estimate: bigint): Promise<bigint | undefined> {
  async function succeedsWith(gas: bigint): Promise<boolean> {
    const outcome = await readCall(rpc, execution, 'latest', { gas: numberToHex(gas) })
    return outcome.status === 'returned' && outcome.data !== zeroHash
  }
  if (await succeedsWith(estimate)) return undefined
  for (let gas = larger(estimate, 21_000n); gas < TRANSACTION_GAS_CAP; ) {
    gas = smaller((gas * 3n) / 2n, TRANSACTION_GAS_CAP)
    if (await succeedsWith(gas)) return smaller((gas * 5n) / 4n, TRANSACTION_GAS_CAP)
  }
  return undefined
}
