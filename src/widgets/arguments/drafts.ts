import { type Draft, draftToRows, isBlankDraft, memberParam } from '@/core/abi/arguments/draft'
import type { AbiType, Param } from '@/core/abi/model'
import { isListType, type ListType } from '@/core/abi/types'

/** A new row. A tuple opens as its fields; an array stays text until asked, since it may be huge. */
export function blankDraft(type: AbiType): Draft {
  return type.kind === 'tuple' ? type.fields.map((field) => blankDraft(field.type)) : ''
}

export function blankRows(type: ListType): Draft[] {
  if (type.kind === 'tuple') return type.fields.map((field) => blankDraft(field.type))
  return Array<Draft>(type.length ?? 1).fill(blankDraft(type.item))
}

export function hasNoText(draft: Draft): boolean {
  return typeof draft === 'string' ? draft === '' : draft.length > 0 && draft.every(hasNoText)
}

/** Puts text in the place of the value at `path`. A list on the way that is still text is divided into rows. */
export function replaceAt(param: Param, draft: Draft, path: readonly number[], text: string): Draft {
  const { type } = param
  const [index, ...rest] = path
  if (index === undefined || !isListType(type)) return text
  const rows = typeof draft === 'string' && !isBlankDraft(draft) ? draftToRows(type, draft, param) : draft
  const member = memberParam(param, type, index)
  if (!Array.isArray(rows) || !member) return draft
  return rows.with(index, replaceAt(member, rows[index] ?? '', rest, text))
}

/** Keeps the number in the text and changes its unit. With no number there, it starts from 1. */
export function withUnit(text: string, unit: string): string {
  const [, number = '1'] =
    /^(?!0x)(-?[\d.](?:[\d.,_']|\s(?=\d))*(?:e[+-]?\d+)?)\s*([a-z][\w.-]*)?$/i.exec(text.trim()) ?? []
  return `${number} ${unit}`.trim()
}
