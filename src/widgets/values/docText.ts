export interface DocPart {
  text: string
  isCode: boolean
}

/** Backticks, OpenZeppelin's `{Name}` and `{Contract-member}`, and its `{xref-…}[label]`. */
const REFERENCE = /`{1,2}([^`]+)`{1,2}|\{xref-[\w-]+\}\[([^\]]+)\]|\{([\w-]+)\}/g

/** NatSpec text, with what it marks as code set apart. */
export function docParts(doc: string): DocPart[] {
  const parts: DocPart[] = []
  let end = 0
  for (const { 0: whole, 1: quoted, 2: label, 3: name = '', index } of doc.matchAll(REFERENCE)) {
    parts.push({ text: doc.slice(end, index), isCode: false })
    parts.push({ text: quoted ?? label ?? name.replaceAll('-', '.'), isCode: true })
    end = index + whole.length
  }
  return [...parts, { text: doc.slice(end), isCode: false }].filter(({ text }) => text)
}
