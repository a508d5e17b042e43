import { COMMENT_OR_STRING } from './lexis'

export interface Token {
  kind: 'plain' | 'comment' | 'literal' | 'keyword' | 'type'
  text: string
}

const KEYWORDS = new Set(
  `abstract anonymous as assembly assert break calldata case catch constant constructor continue contract default delete
  do else emit enum error event external fallback for function if immutable import indexed interface internal is let
  library memory modifier new override payable pragma private public pure receive require return returns revert storage
  struct super switch this transient try type unchecked using view virtual while`.split(/\s+/),
)
const TYPE = /^(address|bool|string|mapping|bytes?\d*|u?int\d*)$/
const TOKEN = new RegExp(`${COMMENT_OR_STRING.source}|[\\w$]+`, 'g')

function kindOf(text: string): Token['kind'] {
  if (text.startsWith('/')) return 'comment'
  if (/^["'\d]|^(true|false)$/.test(text)) return 'literal'
  return KEYWORDS.has(text) ? 'keyword' : TYPE.test(text) ? 'type' : 'plain'
}

/** For each line, whether it begins inside a block comment. With that, a line can be highlighted alone. */
export function linesInComments(content: string): boolean[] {
  const marked = content.replace(COMMENT_OR_STRING, (found) => found.replaceAll('\n', '\n\0'))
  return marked.split('\n').map((line) => line.startsWith('\0'))
}

export function highlightLine(line: string, startsInComment: boolean): Token[] {
  const close = line.indexOf('*/')
  const commentEnd = !startsInComment ? 0 : close < 0 ? line.length : close + 2
  const rest = line.slice(commentEnd)
  const tokens: Token[] = [{ kind: 'comment', text: line.slice(0, commentEnd) }]
  let at = 0
  for (const { 0: text, index } of rest.matchAll(TOKEN)) {
    const kind = kindOf(text)
    if (kind === 'plain') continue
    tokens.push({ kind: 'plain', text: rest.slice(at, index) }, { kind, text })
    at = index + text.length
  }
  tokens.push({ kind: 'plain', text: rest.slice(at) })
  return tokens.filter(({ text }) => text !== '')
}
