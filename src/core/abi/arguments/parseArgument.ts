import { counted } from '../../lib/words'
import { MAX_ITEMS } from '../limits'
import type { AbiValue, Param } from '../model'
import { typeName } from '../typeName'
import { isListType, type ListType } from '../types'
import type { ParseContext } from './context'
import { type Draft, draftToRows, isBlankDraft, memberParam } from './draft'
import { knownItems } from './knownItems'
import { parseScalar, REQUIRED } from './parseScalar'
import { type Problem, placeName, ValueProblem } from './problem'
import { ListError, TOO_MANY_ITEMS } from './scanList'

export type { ParseContext, Problem }

export type ParsedArgument = { ok: true; value: AbiValue } | { ok: false; problems: Problem[] }

/** Parsing stops here, so that a long list that is all wrong is refused quickly. */
const MAX_PROBLEMS = 200

const LONG_LIST = 200

const LIST_REQUIRED = new ValueProblem('A value is required. Write [] for an empty list.')

/** The one way from typed text to a value, for fields, links and imports alike. */
export function parseArgument(param: Param, draft: Draft, context: ParseContext): ParsedArgument {
  const problems: Problem[] = []
  const path: number[] = []

  function report(problem: ValueProblem, inner: readonly number[] = []): undefined {
    const at = [...path, ...inner]
    const { reason, fixes, unresolvedName } = problem
    const blank = problem === REQUIRED || problem === LIST_REQUIRED
    const place = placeName(param.type, at)
    const message = place ? `${place}${blank ? ' is empty.' : ':'} ${reason}` : reason
    problems.push({ path: at, message, reason, fixes, blank, ...(unresolvedName && { unresolvedName }) })
  }

  function parse(member: Param, typed: Draft): AbiValue | undefined {
    const { type } = member
    if (isListType(type)) return parseList(member, type, typed)
    if (typeof typed !== 'string') return report(new ValueProblem(`Expected one ${typeName(type)}, not a list.`))
    const value = parseScalar(type, member.enumNames, typed, context)
    return value instanceof ValueProblem ? report(value) : value
  }

  function parseList(member: Param, type: ListType, typed: Draft): AbiValue | undefined {
    const needed = type.kind === 'tuple' ? type.fields.length : type.length
    if ((needed ?? 0) > MAX_ITEMS) return report(new ValueProblem(`${typeName(type)} is too long. ${TOO_MANY_ITEMS}`))
    if (isBlankDraft(typed)) return report(needed === undefined ? LIST_REQUIRED : REQUIRED)
    const rows = typeof typed === 'string' ? draftToRows(type, typed, member) : typed
    if (rows instanceof ListError) return report(new ValueProblem(rows.message), rows.path)
    if (rows.length > MAX_ITEMS) return report(new ValueProblem(TOO_MANY_ITEMS))
    const length = needed ?? rows.length
    if (type.kind === 'array' ? rows.length !== length : rows.length > length) {
      return report(new ValueProblem(`This has ${counted(rows.length, 'item')}, and ${length} are needed.`))
    }
    const values: AbiValue[] = []
    const known = type.kind === 'array' && length > LONG_LIST ? knownItems(context, member) : undefined
    for (let index = 0; index < length && problems.length < MAX_PROBLEMS; index++) {
      const row = rows[index] ?? ''
      let value = known?.get(row)
      if (value === undefined) {
        const problemsBefore = problems.length
        path.push(index)
        value = parse(memberParam(member, type, index), row)
        path.pop()
        if (value !== undefined && problems.length === problemsBefore) known?.set(row, value)
      }
      if (value !== undefined) values.push(value)
    }
    return values
  }

  const value = parse(param, draft)
  return value === undefined || problems.length > 0 ? { ok: false, problems } : { ok: true, value }
}
