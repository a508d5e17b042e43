import { quoted } from '../../lib/words'
import { cellText } from './cell'
import type { Layout } from './findLayout'
import type { Source } from './slot'

const KINDS: readonly [string, RegExp][] = [
  ['addresses', /\b(0x)?[\da-f]{40}\b|\bT[1-9A-HJ-NP-Za-km-z]{33}\b|\w\.eth$/i],
  ['hex data', /^0x[\da-f]+$/i],
  ['numbers', /^[-+[(]?(\p{Sc}|[A-Z]{3,5} )? ?-?\.?\d[\d.,_'’\s]*(e[+-]?\d+)?([a-z]\w{0,11}|\p{Sc})?[\])]?$/iu],
]

/** Enough of a cell to tell its kind. */
const MAX_CHARACTERS = 200

/** A column of tokens or amounts that is left out may change what the others mean. */
export function unusedColumnWarnings({ header, body, width }: Layout, sources: readonly Source[]): string[] {
  return Array.from({ length: width }, (_, column) => column).flatMap((column) => {
    if (sources.includes(column)) return []
    const texts = body.map(({ cells }) => cellText({ kind: 'bool' }, cells[column] ?? '').slice(0, MAX_CHARACTERS))
    const [kind] = KINDS.find(([, pattern]) => texts.some((text) => pattern.test(text))) ?? []
    const name = header?.cells[column]?.trim()
    return kind ? [`Column ${column + 1}${name ? `, ${quoted(name)},` : ''} holds ${kind} and is not used.`] : []
  })
}
