import type { ParseContext } from '@/core/abi/arguments/context'
import { type Draft, draftToRows } from '@/core/abi/arguments/draft'
import { parseArgument } from '@/core/abi/arguments/parseArgument'
import type { AbiValue, Param } from '@/core/abi/model'
import { isListType } from '@/core/abi/types'
import { MAX_ROWS } from '@/core/formats/callFile'
import { counted, grouped, quoted } from '@/core/lib/words'

/** The text of each value in a field that holds several, or why it cannot be divided. */
export type Sweep = { items: readonly Draft[] } | { problem: string }

const RANGE = /^(.*?[^.])\s*(?:\.{2,3}|…)\s*([^.].*?)(?:\s+step\s+(.+))?$/i
const MAX_RANGE_LENGTH = 1000

export const tooManyRows = (count: number | bigint): string =>
  `This makes ${count > 10n ** 15n ? 'far too many reads' : counted(count, 'read')}; the limit is ${grouped(MAX_ROWS)}.`

const rangeIn = (param: Param, item: Draft): RegExpExecArray | null =>
  param.type.kind === 'integer' && typeof item === 'string' && item.length <= MAX_RANGE_LENGTH
    ? RANGE.exec(item.trim())
    : null

/** Both ends are included, and it counts down if the first is the larger. */
function expand(param: Param, [text, ...ends]: RegExpExecArray, context: ParseContext): string[] | string {
  const numbers: bigint[] = []
  for (const [at, end = '1'] of ends.entries()) {
    // A step is a number even where the ends are an enum's names.
    const result = parseArgument(at < 2 ? param : { name: '', type: param.type }, end, context)
    if (!result.ok) return `In the range ${quoted(text)}: ${result.problems[0]?.reason}`
    numbers.push(result.value as bigint)
  }
  const [first = 0n, last = 0n, size = 1n] = numbers
  if (size <= 0n) return `In the range ${quoted(text)}: the step must be above zero.`
  const step = last < first ? -size : size
  const count = (last - first) / step + 1n
  if (count > MAX_ROWS) return tooManyRows(count)
  return Array.from({ length: Number(count) }, (_, index) => String(first + BigInt(index) * step))
}

function itemsOf(param: Param, text: string): readonly Draft[] | undefined {
  // "1,5" and "1,5 ether" stay one mistyped number.
  if (/^\s*-?\d+,\d+(\s*[a-z]+)?\s*$/i.test(text)) return undefined
  const rows = draftToRows({ kind: 'array', item: param.type }, text, param)
  return Array.isArray(rows) ? rows.filter((item) => item !== '') : undefined
}

/** Reads the text of a field that is not one value as ranges and lists. Gives `undefined` when it is neither. */
export function readSweep(param: Param, draft: Draft | undefined, context: ParseContext): Sweep | undefined {
  if (typeof draft !== 'string' || isListType(param.type) || param.type.kind === 'string') return undefined
  // On its own a range may have grouped digits: 1..7,000.
  const isOneRange = !/[\n\t;]|, |(\.\.|…).*[^.](\.\.|…)/.test(draft.trim()) && rangeIn(param, draft)
  const parts = isOneRange ? [draft] : itemsOf(param, draft)
  if (!parts || (parts.length < 2 && !isOneRange)) return undefined

  let items: Draft[] = []
  for (const part of parts) {
    const range = rangeIn(param, part)
    const expanded = range && expand(param, range, context)
    if (typeof expanded === 'string') return { problem: expanded }
    if (expanded) items = items.concat(expanded)
    else items.push(part)
    if (items.length > MAX_ROWS) return { problem: tooManyRows(Math.max(items.length, parts.length)) }
  }
  return { items }
}

/** Every combination, with the last argument changing fastest. */
export function combinations(choices: readonly (readonly AbiValue[])[]): AbiValue[][] {
  return choices.reduce<AbiValue[][]>(
    (rows, values) => rows.flatMap((row) => values.map((value) => [...row, value])),
    [[]],
  )
}
