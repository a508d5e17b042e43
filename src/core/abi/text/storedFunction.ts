import type { Hex } from 'viem'
import { isBareCall } from '../codec/bareCalls'
import { type DecodedCall, decodeCall } from '../codec/decode'
import { encodeCall } from '../codec/encode'
import { emptyAbi } from '../mergeAbis'
import type { ContractAbi, FunctionEntry } from '../model'
import { readableAbi } from './parseAbi'
import { serializeAbi } from './serializeAbi'

/** One function as ABI text, to keep beside a call so that it stays readable without its contract's ABI. */
export function functionToText(fn: FunctionEntry | undefined): string | undefined {
  return fn && !isBareCall(fn) ? serializeAbi({ ...emptyAbi, functions: [fn] }) : undefined
}

/** The call in `data`, by the stored function or else by `abis`, if its values account for every byte. */
export function decodeStored(
  text: string | undefined,
  data: Hex,
  abis: readonly ContractAbi[] = [],
): DecodedCall | undefined {
  const decoded = decodeCall([...readableAbi(text), ...abis], data)
  return decoded && encodeCall(decoded.fn, decoded.values) === data.toLowerCase() ? decoded : undefined
}
