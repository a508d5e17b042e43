import type { Hex } from 'viem'
import type { AbiValue, ContractAbi, FunctionEntry, Mutability } from '../model'
import { encodeCall } from './encode'

/** A call that has no selector, shaped as a function so that the same form serves it. Its one input is the calldata. */
function bareCall(name: string, signature: string, mutability: Mutability, doc: string): FunctionEntry {
  const inputs = name === 'receive' ? [] : [{ name: 'calldata', type: { kind: 'bytes' } } as const]
  return { name, signature, selector: '0x', inputs, outputs: [], mutability, doc }
}

const receive = bareCall('receive', 'receive()', 'payable', 'A plain transfer, with no calldata.')
const fallbackDoc = 'Runs when the calldata matches no function. Leave it empty for a plain transfer.'
const payableFallback = bareCall('fallback', 'fallback()', 'payable', fallbackDoc)
const plainFallback = bareCall('fallback', 'fallback()', 'nonpayable', fallbackDoc)

export const rawCall = bareCall('Raw calldata', 'raw', 'unknown', 'Sends exactly these bytes, whatever the ABI says.')

export function isBareCall(fn: FunctionEntry): boolean {
  return fn.selector === '0x'
}

/** The ABI's functions, followed by its `receive` and `fallback` unless a function has taken their name. */
export function callableEntries(abi: ContractAbi): FunctionEntry[] {
  const bare = [abi.receive && receive, abi.fallback && (abi.fallback.payable ? payableFallback : plainFallback)]
  const isFree = (entry: FunctionEntry): boolean =>
    !abi.functions.some(({ signature }) => signature === entry.signature)
  return [...abi.functions, ...bare.flatMap((entry) => (entry && isFree(entry) ? [entry] : []))]
}

export function calldataOf(fn: FunctionEntry, values: readonly AbiValue[]): Hex {
  return isBareCall(fn) ? ((values[0] as Hex | undefined) ?? '0x') : encodeCall(fn, values)
}
