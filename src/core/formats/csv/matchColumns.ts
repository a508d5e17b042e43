import type { ParseContext } from '../../abi/arguments/context'
import { cellText } from './cell'
import { canRead, type Layout } from './findLayout'
import { isBlankCell } from './readTable'
import { plainName, type Slot, type Source } from './slot'

export interface Match {
  source: Source
  /** No header names the slot: its column was chosen by position or content. */
  isGuessed: boolean
}

const SAMPLE = 20

/** Judges by shape as well, so that a column of mistyped values is still found, and its faults are named. */
function looksLike(slot: Slot, cell: string, context: ParseContext): boolean {
  const { type } = slot.param
  const text = cellText(type, cell)
  const isAddress = /^0x\w{36,44}$/i.test(text)
  if (type.kind === 'integer') return !isAddress && (/^-?\d/.test(text) || canRead(slot, cell, context))
  return (type.kind === 'address' && isAddress) || canRead(slot, cell, context)
}

/** A column for each slot: by header, else by position, else the only one that fits. A choice among several is left open. */
export function matchColumns({ header, body, width }: Layout, slots: readonly Slot[], context: ParseContext): Match[] {
  const cellsOf = (column: number): string[] =>
    body.slice(0, SAMPLE).flatMap(({ cells }) => (isBlankCell(cells[column]) ? [] : (cells[column] ?? [])))
  const fits = (slot: Slot, column: number): boolean => {
    const cells = cellsOf(column)
    return cells.filter((cell) => looksLike(slot, cell, context)).length * 2 >= Math.max(1, cells.length)
  }
  const headerOf = (column: number): string => header?.cells[column] ?? ''
  const free = new Set(Array.from({ length: width }, (_, column) => column))
  const matches = new Map<Slot, Match>()
  const open = (): Slot[] => slots.filter((slot) => !matches.has(slot) && !slot.neverGuessed)

  function settle(slot: Slot, candidates: readonly number[], isGuessed: boolean): void {
    if (candidates.length === 0) return
    const [only] = candidates.length === 1 ? candidates : []
    matches.set(slot, { source: only, isGuessed: isGuessed && only !== undefined })
    if (only !== undefined) free.delete(only)
  }

  for (const slot of slots) {
    const names = slot.names.map(plainName).filter(Boolean)
    const named = [...free].filter((column) => names.includes(plainName(headerOf(column))))
    // `amount` and `_amount` may both be parameters.
    const exact = named.filter((column) => headerOf(column).trim() === slot.param.name)
    settle(slot, exact.length > 0 ? exact : named, false)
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
  return slots.map(
    (slot) => matches.get(slot) ?? { source: slot.fallback === undefined ? undefined : 'fallback', isGuessed: false },
  )
}
