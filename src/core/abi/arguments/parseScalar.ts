import { quoted } from '../../lib/words'
import { readRawString } from '../codec/rawString'
import type { AbiType, AbiValue } from '../model'
import type { ListType } from '../types'
import { cleanScalar } from './clean'
import type { ParseContext } from './context'
import { parseAddress } from './parseAddress'
import { parseBytes, parseFunctionPointer } from './parseBytes'
import { parseInteger } from './parseInteger'
import { ValueProblem } from './problem'

export const REQUIRED = new ValueProblem('A value is required.')

export function parseScalar(
  type: Exclude<AbiType, ListType>,
  enumNames: readonly string[] | undefined,
  typed: string,
  context: ParseContext,
): AbiValue | ValueProblem {
  if (type.kind === 'string') {
    if (/\p{Cs}/u.test(typed))
      return new ValueProblem('This text holds half of a character, which UTF-8 cannot encode.')
    return readRawString(typed) ?? typed
  }
  const text = cleanScalar(typed)
  if (text === '' && !canBeBlank(type)) return REQUIRED
  switch (type.kind) {
    case 'integer':
      return parseInteger(type, enumNames, text, context)
    case 'address':
      return parseAddress(text, context)
    case 'bytes':
      return parseBytes(type.size, text)
    case 'function':
      return parseFunctionPointer(text, context)
    case 'bool':
      if (/^(true|1)$/i.test(text)) return true
      return /^(false|0)$/i.test(text) ? false : new ValueProblem(`Expected true or false, not ${quoted(text)}.`)
  }
}

export function canBeBlank(type: AbiType): boolean {
  return type.kind === 'string' || (type.kind === 'bytes' && type.size === undefined)
}
