/** Solidity source reduced to its declarations. Every offset is as in the source. */
export interface Outline {
  /** Comments, string contents and function bodies are blank. */
  declarations: string
  /** Only comments and string contents are blank. */
  code: string
  /** NatSpec text, by the offset of what it describes. */
  docs: ReadonlyMap<number, string>
}

const COMMENT_OR_STRING = /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|"(?:[^"\\\n]|\\.){0,9999}"|'(?:[^'\\\n]|\\.){0,9999}'/g

const blank = (text: string): string => text.replace(/[^\n]+/g, (line) => ' '.repeat(line.length))

/** Bodies say nothing about the ABI. Without them parsing is many times faster, and their syntax cannot matter. */
export function outline(source: string): Outline {
  const comments: { start: number; end: number; text: string }[] = []
  const code = source.replace(COMMENT_OR_STRING, (text: string, start: number) => {
    if (/^\/(\/\/|\*\*)/.test(text)) comments.push({ start, end: start + text.length, text })
    return text.startsWith('/') ? blank(text) : `"${'_'.repeat(text.length - 2)}"`
  })

  const docs = new Map<number, string>()
  const nextCode = /\S|$/g
  let target = -1
  for (const { end, text } of comments) {
    nextCode.lastIndex = end
    if (end > target) target = nextCode.exec(code)?.index ?? code.length
    const words = text.replace(/^\/\/\/|^\/\*\*|\*\/$|^[ \t]*\*(?!\/)/gm, '')
    docs.set(target, text.startsWith('///') ? `${docs.get(target) ?? ''}\n${words}` : words)
  }
  return { declarations: withoutBodies(code), code, docs }
}

function withoutBodies(code: string): string {
  let kept = ''
  let statementStart = 0
  let parentheses = 0
  let bodyDepth = 0
  for (const { 0: mark, index } of code.matchAll(/[(){};]/g)) {
    if (bodyDepth > 0) {
      bodyDepth += mark === '{' ? 1 : mark === '}' ? -1 : 0
      if (bodyDepth > 0) continue
      kept += blank(code.slice(kept.length, index))
    } else if (mark === '(' || mark === ')') {
      parentheses += mark === '(' ? 1 : -1
      continue
    } else if (parentheses > 0) continue
    else if (
      mark === '{' &&
      /^\s*(function|modifier|constructor|fallback|receive)\b/.test(code.slice(statementStart, index))
    ) {
      bodyDepth = 1
      kept += code.slice(kept.length, index + 1)
    }
    statementStart = index + 1
  }
  const rest = code.slice(kept.length)
  return kept + (bodyDepth > 0 ? blank(rest) : rest)
}
