/** A comment or a string. One that is never closed ends with the file, or with its line. For solc, a lone CR ends a line too. */
export const COMMENT_OR_STRING =
  /\/\/[^\r\n]*|\/\*[\s\S]*?(?:\*\/|$)|"[^"\\\n]*(?:\\.[^"\\\n]*){0,999}"?|'[^'\\\n]*(?:\\.[^'\\\n]*){0,999}'?/g

/** One character for each UTF-8 byte, so that an index is an offset of a source map. */
export const asBytes = (text: string): string =>
  /[\u0080-\uffff]/.test(text) ? new TextDecoder('latin1').decode(new TextEncoder().encode(text)) : text

/** Blanks comments and the insides of strings, and keeps every offset. */
export const blanked = (text: string): string =>
  text.replace(COMMENT_OR_STRING, (found) =>
    found.startsWith('/') ? ' '.repeat(found.length) : '"'.padEnd(found.length - 1, '_').padEnd(found.length, '"'),
  )

/** The offset after the bracket that closes the one at `open`. */
export function afterGroup(code: string, open: number): number {
  let depth = 0
  for (let at = open; at < code.length; at++) {
    const mark = code[at]
    if (mark === '(' || mark === '[' || mark === '{') depth++
    else if ((mark === ')' || mark === ']' || mark === '}') && --depth === 0) return at + 1
  }
  return code.length
}

/** The parts of `a, (b, c), d`, as ranges. */
export function splitAtCommas(code: string, start: number, end: number): [start: number, end: number][] {
  const parts: [number, number][] = []
  let from = start
  for (let at = start; at < end; at++) {
    if ('([{'.includes(code[at] ?? '')) at = afterGroup(code, at) - 1
    else if (code[at] === ',') {
      parts.push([from, at])
      from = at + 1
    }
  }
  return code.slice(from, end).trim() ? [...parts, [from, end]] : parts
}

/** The last item that starts at or before `offset`, in a list sorted by start. */
export function lastIndexAtOrBefore(length: number, startOf: (index: number) => number, offset: number): number {
  let [low, high] = [0, length]
  while (low < high) {
    const middle = (low + high) >>> 1
    if (startOf(middle) <= offset) low = middle + 1
    else high = middle
  }
  return low - 1
}

/** The item whose range holds `offset`, among sorted ranges that do not overlap. */
export function rangeAt<Item extends { start: number; end: number }>(
  items: readonly Item[],
  offset: number,
): Item | undefined {
  const item = items[lastIndexAtOrBefore(items.length, (index) => items[index]?.start ?? 0, offset)]
  return item && offset < item.end ? item : undefined
}
