import type { Hex } from 'viem'
import { emptyAbi } from '../mergeAbis'
import type { ContractAbi, FunctionEntry } from '../model'
import { readableAbi } from '../serialization/parseAbi'
import { serializeAbi } from '../serialization/serializeAbi'
import { isBareCall } from './bareCalls'
import { type DecodedCall, decodeCall } from './decode'
import { encodeCall } from './encode'

/** How a guessed function's text begins. Readers of ABIs pass over the extra key. */
const GUESSED = '[{"guessed":true,'

/** One function as ABI text, to keep beside a call so that it stays readable without its contract's ABI. */
export function functionToText(fn: FunctionEntry | undefined): string | undefined {
  if (!fn || isBareCall(fn)) return undefined
  const text = serializeAbi({ ...emptyAbi, functions: [fn] })
  return fn.isGuessed ? `${GUESSED}${text.slice(2)}` : text
}

function storedAbi(text: string | undefined): ContractAbi[] {
  const isGuessed = text?.startsWith(GUESSED)
  return readableAbi(text).map((abi) =>
    isGuessed ? { ...abi, functions: abi.functions.map((fn) => ({ ...fn, isGuessed })) } : abi,
  )
}

/** A function as a call's title, which outlives the ABI that it came from. */
export const callTitle = ({ signature, isGuessed }: FunctionEntry): string =>
  isGuessed ? `${signature} (guessed)` : signature

/** The call in `data`, by the stored function or else by `abis`, if its values account for every byte. */
export function decodeStored(
  text: string | undefined,
  data: Hex,
  abis: readonly ContractAbi[] = [],
): DecodedCall | undefined {
  const decoded = decodeCall([...storedAbi(text), ...abis], data)
  return decoded && encodeCall(decoded.fn, decoded.values) === data.toLowerCase() ? decoded : undefined
}
