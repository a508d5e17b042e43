export interface DocPart {
  text: string
  isCode: boolean
}

/** Backticks, OpenZeppelin's `{Name}` and `{Contract-member}`, and its `{xref-…}[label]`. */
const REFERENCE = /`{1,2}([^`]+)`{1,2}|\{xref-[\w-]+\}\[([^\]]+)\]|\{([\w-]+)\}/g

/** The compiler joins a comment's lines, those of a list too. */
const LIST_ITEM = /(?<=[:.]) - /g

/** NatSpec text, with what it marks as code set apart, and a line for each item of a list. */
export function docParts(joined: string): DocPart[] {
  const doc = joined.replace(LIST_ITEM, '\n• ')
  const parts: DocPart[] = []
  let end = 0
  for (const { 0: whole, 1: quoted, 2: label, 3: name = '', index } of doc.matchAll(REFERENCE)) {
    parts.push({ text: doc.slice(end, index), isCode: false })
    parts.push({ text: quoted ?? label ?? name.replaceAll('-', '.'), isCode: true })
    end = index + whole.length
  }
  return [...parts, { text: doc.slice(end), isCode: false }].filter(({ text }) => text)
}
