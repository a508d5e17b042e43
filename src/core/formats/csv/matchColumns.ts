import { readHeading } from '../../abi/arguments/columnHeader'
import type { ParseContext } from '../../abi/arguments/context'
import { countsNoMoney, wordsIn } from '../../abi/units'
import { cellText } from './cell'
import { columnUnit, unitInHeader } from './columnUnit'
import { canRead, type Layout } from './findLayout'
import { isBlankCell } from './readTable'
import { type Match, plainName, type Slot } from './slot'

const SAMPLE = 20

const PAYEE = /^(to|recipient|receiver|payee|beneficiary|wallet)$/
const AMOUNT = /^(amount|amt|value|sum|payout|payment|salary)$/

/** Judges by shape as well, so that a column of mistyped values is still found, and its faults are named. */
function looksLike(slot: Slot, cell: string, context: ParseContext): boolean {
  const { type } = slot.param
  const text = cellText(type, cell)
  const isAddress = /^([\w-]+:)?0x\w{36,44}$/i.test(text)
  if (type.kind === 'integer') return !isAddress && (/^-?\p{Sc}? ?\d/u.test(text) || canRead(slot, cell, context))
  return (type.kind === 'address' && isAddress) || canRead(slot, cell, context)
}

/** Whether a header is what a payout sheet calls this slot, whatever the parameter's own name. */
function isSynonym(slot: Slot, header: string, context: ParseContext): boolean {
  const words = wordsIn(readHeading(header).name)
  if (slot.param.type.kind === 'address') return words.some((word) => PAYEE.test(word)) && !words.includes('name')
  if (!slot.unitWords || countsNoMoney({ name: header })) return false
  return words.some((word) => AMOUNT.test(word)) || unitInHeader(slot, header, context) === header.trim()
}

/**
 * A column for each slot: by header, else by position, else the only one that fits. A choice among several is left open.
 * `chosen` holds what the user has settled, by the slot's position.
 */
export function matchColumns(
  { header, body, width }: Layout,
  slots: readonly Slot[],
  context: ParseContext,
  chosen: Readonly<Record<number, Partial<Pick<Match, 'source' | 'unit'>>>> = {},
): Match[] {
  const headerOf = (column: number): string => header?.cells[column] ?? ''
  const cellsOf = (column: number): string[] =>
    body.slice(0, SAMPLE).flatMap(({ cells }) => (isBlankCell(cells[column]) ? [] : (cells[column] ?? [])))
  const fits = (slot: Slot, column: number): boolean => {
    if (slot.unit && countsNoMoney({ name: headerOf(column) })) return false
    const cells = cellsOf(column)
    return cells.filter((cell) => looksLike(slot, cell, context)).length * 2 >= Math.max(1, cells.length)
  }
  const free = new Set(Array.from({ length: width }, (_, column) => column))
  const matches = new Map<Slot, Omit<Match, 'unit'>>()
  const open = (): Slot[] => slots.filter((slot) => !matches.has(slot) && !slot.neverGuessed)

  function settle(slot: Slot, candidates: readonly number[], isGuessed: boolean): void {
    if (candidates.length === 0 || matches.has(slot)) return
    const [only] = candidates.length === 1 ? candidates : []
    matches.set(slot, { source: only, isGuessed: isGuessed && only !== undefined })
    if (only !== undefined) free.delete(only)
  }

  for (const [at, slot] of slots.entries()) {
    const choice = chosen[at]
    if (!choice || !('source' in choice)) continue
    matches.set(slot, { source: choice.source, isGuessed: false })
    if (typeof choice.source === 'number') free.delete(choice.source)
  }

  for (const slot of slots) {
    const names = slot.names.map(plainName).filter(Boolean)
    const isNamed = (text: string): boolean =>
      [text, readHeading(text).name].some((it) => names.includes(plainName(it)))
    const named = [...free].filter((column) => isNamed(headerOf(column)))
    // `amount` and `_amount` may both be parameters.
    const exact = named.filter((column) => headerOf(column).trim() === slot.param.name)
    settle(slot, exact.length > 0 ? exact : named, false)
  }

  // A header counts for more than content here: a column called "amount" is the amount, even if no cell can be read.
  for (const slot of open()) {
    const isAlone = open().every((other) => other === slot || other.param.type.kind !== slot.param.type.kind)
    const synonyms = [...free].filter((column) => isSynonym(slot, headerOf(column), context))
    if (isAlone) settle(slot, synonyms, true)
  }

  const used = [...free].filter((column) => header || cellsOf(column).length > 0)
  const inOrder = [open(), open().filter(({ fallback }) => fallback === undefined)].find(
    (list) => !header && list.length === used.length && list.every((slot, at) => fits(slot, used[at] as number)),
  )
  for (const [at, slot] of inOrder?.entries() ?? []) settle(slot, used.slice(at, at + 1), true)

  // Any cell is a string, so strings get what the other types leave.
  for (const isString of [false, true]) {
    const rivals = open().filter(({ param }) => (param.type.kind === 'string') === isString)
    const candidates = rivals.map((slot) => [...free].filter((column) => fits(slot, column)))
    for (const [at, slot] of rivals.entries()) {
      const own = candidates[at] ?? []
      const contested = rivals.filter((_, other) => other !== at && own.some((it) => candidates[other]?.includes(it)))
      const yields =
        slot.fallback !== undefined && own.length === 1 && contested.some((it) => it.fallback === undefined)
      const wins = contested.every((other) => slot.fallback === undefined && other.fallback !== undefined)
      if (wins) settle(slot, own, true)
      else if (!yields) matches.set(slot, { source: undefined, isGuessed: false })
    }
  }

  // The last slot takes the last column though no cell fits, so that each cell's fault is named.
  const [last, ...others] = open().filter(({ fallback }) => fallback === undefined)
  const isFaulty = (slot: Slot): boolean => ![...free].flatMap(cellsOf).some((cell) => canRead(slot, cell, context))
  if (last && others.length === 0 && free.size === 1 && isFaulty(last)) settle(last, [...free], true)

  return slots.map((slot, at) => {
    const isPlain = slot.fallback !== undefined && slot.formValue === undefined
    const match = matches.get(slot) ?? { source: isPlain ? 'fallback' : undefined, isGuessed: false }
    const stated = typeof match.source === 'number' ? columnUnit(slot, headerOf(match.source), context) : ''
    return { ...match, unit: chosen[at]?.unit ?? stated }
  })
}
