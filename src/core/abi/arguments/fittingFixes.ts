import type { Param } from '../model'
import { isListType } from '../types'
import type { ParseContext } from './context'
import { memberParam } from './draft'
import { parseArgument } from './parseArgument'
import type { Fix, Problem } from './problem'
import { fittingWords } from './unitWords'

/** A problem's fixes, without the units that do not suit its value or would not make one. */
export function fittingFixes(param: Param, { path, fixes }: Problem, entryName: string, context: ParseContext): Fix[] {
  if (!fixes.some(({ unit }) => unit)) return [...fixes]
  const member = path.reduce((at, index) => (isListType(at.type) ? memberParam(at, at.type, index) : at), param)
  const words = fittingWords(member, entryName, context)
  return fixes.filter(({ unit, text }) => !unit || (words.includes(unit) && parseArgument(member, text, context).ok))
}
