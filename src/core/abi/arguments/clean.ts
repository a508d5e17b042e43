// Marks that a web page or Windows adds around copied text. Those that can reverse digits are not among them.
const PADDING = /[\s\u200b-\u200e\u202a\u202c\u2060\u2066\u2069]/

export const CLOSING_QUOTES: ReadonlyMap<string, string> = new Map([
  ['"', '"'],
  ["'", "'"],
  ['“', '”'],
  ['‘', '’'],
])

export function isPadding(character: string): boolean {
  return PADDING.test(character)
}

export function trimPadding(text: string): string {
  let start = 0
  let end = text.length
  while (start < end && isPadding(text.charAt(start))) start++
  while (start < end && isPadding(text.charAt(end - 1))) end--
  return text.slice(start, end)
}

/** The text of a value that is not a string, without the padding and quotes that a paste brings. */
export function cleanScalar(text: string): string {
  const trimmed = trimPadding(text)
  const isQuoted = trimmed.length > 1 && CLOSING_QUOTES.get(trimmed.charAt(0)) === trimmed.at(-1)
  return isQuoted ? trimPadding(trimmed.slice(1, -1)) : trimmed
}
