import { isObject } from '../../lib/json'

const CONTINUATION = /^(external|public|view|pure|payable|constant|virtual|override|returns|anonymous)\b/

/** Cuts text into signatures. One may span lines, and a line may hold several. */
export function signatureLines(text: string): string[] {
  const statements: string[] = []
  let open = 0
  for (const piece of text.replace(/(\/\/|#).*|\/\*[\s\S]*?(\*\/|$)/g, '').split(/[\n;]/)) {
    const line = piece.trim()
    if (line === '') continue
    const startsAnew = /^(function|event|error) /.test(line) || (open <= 0 && !CONTINUATION.test(line))
    if (startsAnew || statements.length === 0) {
      statements.push(line)
      open = 0
    } else statements[statements.length - 1] += ` ${line}`
    open += line.split('(').length - line.split(')').length
  }
  return statements
}

/** viem's signatures may declare structs. Such a list is given back as Solidity, whose reader resolves them. */
export function signaturesWithStructs(document: unknown): string | undefined {
  const isStruct = (line: unknown): boolean => typeof line === 'string' && line.startsWith('struct ')
  const lists = isObject(document) ? Object.values(document) : [document]
  const [lines] = lists
  if (lists.length > 1 || !Array.isArray(lines) || !lines.some(isStruct)) return undefined
  return lines.map((line) => (isStruct(line) ? line : `${line};`)).join('\n')
}
