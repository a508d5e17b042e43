import { quoteString } from '../codec/formatValue'
import type { Param } from '../model'
import { isListType, type ListType } from '../types'
import { trimPadding } from './clean'
import { splitHeader } from './columnHeader'
import { ListError } from './scanList'
import { type Draft, splitList } from './splitList'

export type { Draft }

/** The text that parses as this draft does; what a link holds. */
export function draftToText(param: Param, draft: Draft): string {
  return typeof draft === 'string' ? draft : memberText(param, draft)
}

function memberText(param: Param, draft: Draft): string {
  const { type } = param
  if (typeof draft === 'string') {
    const rows = isListType(type) && !isBlankDraft(draft) ? draftToRows(type, draft, param) : undefined
    if (Array.isArray(rows)) return memberText(param, rows)
    const isPlain = !isListType(type) && type.kind !== 'string' && /^[\w.:+*-]+( [a-z][\w.]*)?$/i.test(draft)
    return isPlain ? draft : quoteString(draft)
  }
  if (type.kind === 'array') {
    const member = memberParam(param, type, 0)
    return `[${draft.map((item) => memberText(member, item)).join(', ')}]`
  }
  const fields = type.kind === 'tuple' ? type.fields : []
  const members = Array.from({ length: Math.max(fields.length, draft.length) }, (_, index) =>
    memberText(fields[index] ?? { name: '', type: { kind: 'string' } }, draft[index] ?? ''),
  )
  return `(${members.join(', ')})`
}

/** The rows that a list's text holds, or why it cannot be divided. Blank text gives no rows. `param` names its column. */
export function draftToRows(type: ListType, text: string, param: Param): Draft[] | ListError {
  if (isBlankDraft(text)) return []
  try {
    return splitList(type, splitHeader(type, text, param).body)
  } catch (error) {
    if (error instanceof ListError) return error
    throw error
  }
}

export function isBlankDraft(draft: Draft | undefined): boolean {
  return draft === undefined || (typeof draft === 'string' && trimPadding(draft) === '')
}

/** The parameter for one member of an array or tuple. An array's items share its enum names. */
export function memberParam(param: Param, type: ListType, index: number): Param {
  if (type.kind === 'tuple') return type.fields[index] as Param
  const internalType = param.internalType?.replace(/\[\d*\]$/, '')
  return { name: param.name, type: type.item, enumNames: param.enumNames, internalType }
}

export interface FormDraft {
  args: readonly Draft[]
  value: string
}
