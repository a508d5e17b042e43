import { MAX_ITEMS } from '../limits'
import type { AbiValue, Param } from '../model'
import type { ParseContext } from './context'
import type { Draft } from './splitList'

const byContext = new WeakMap<ParseContext, WeakMap<Param, Map<Draft, AbiValue>>>()

/** The items of an array that have parsed before, so that a keystroke in a long list parses only the changed one. */
export function knownItems(context: ParseContext, array: Param): Map<Draft, AbiValue> {
  const byArray = byContext.get(context) ?? new WeakMap<Param, Map<Draft, AbiValue>>()
  const items = byArray.get(array) ?? new Map<Draft, AbiValue>()
  if (items.size >= 2 * MAX_ITEMS) items.clear()
  byContext.set(context, byArray.set(array, items))
  return items
}
