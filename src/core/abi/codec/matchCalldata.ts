import { type Hex, size } from 'viem'
import { visibleText } from '../../lib/visibleText'
import { counted } from '../../lib/words'
import type { ContractAbi } from '../model'
import { type DecodedCall, DecodeError, decodeCall, decodeParams } from './decode'
import { encodeCall } from './encode'

export interface CalldataMatch {
  call?: DecodedCall
  /** Why no function's form would give exactly these bytes. */
  mismatch?: string
}

/** How bytes differ from the standard encoding of the values that they decode to, if they do. */
export function encodingMismatch(data: Hex, standard: Hex): string | undefined {
  if (data === standard) return undefined
  return data.startsWith(standard)
    ? `It has ${counted(size(data) - size(standard), 'more byte')} after these values.`
    : 'Its offsets or padding are not the standard ones.'
}

function whyNoMatch(abis: readonly ContractAbi[], data: Hex): string {
  if (size(data) < 4) return 'It is shorter than a selector, which has 4 bytes.'
  const selector = data.slice(0, 10)
  const fn = abis.flatMap((abi) => abi.functions).find((each) => each.selector === selector)
  try {
    if (fn) decodeParams(fn.inputs, `0x${data.slice(10)}`)
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error
    return `It has the selector of ${visibleText(fn?.signature ?? '')}, but not its arguments. ${error.message}`
  }
  return `No known ABI has a function with the selector ${selector}.`
}

/** `data` is in lower case, as the grammar gives it. */
export function matchCalldata(abis: readonly ContractAbi[], data: Hex): CalldataMatch {
  const call = decodeCall(abis, data)
  if (!call) return { mismatch: whyNoMatch(abis, data) }
  return { call, mismatch: encodingMismatch(data, encodeCall(call.fn, call.values)) }
}
