import { afterGroup } from './lexis'

export interface StatementRange {
  /** A `branch` is the head of an `if`, a loop, a `try` or a `catch`. Inline assembly goes by lines. */
  kind: 'simple' | 'branch' | 'assembly'
  start: number
  end: number
  /** For a loop's head, where its body ends, or a later offset if the body has no braces. */
  bodyEnd?: number
}

const BLOCK = /\s*\{/y
const NEXT_WORD = /[\s{};]*([\w$]*)/y
/** `{value: …}` after a callee, as against a block. */
const CALL_OPTIONS = /\{\s*\w+\s*:(?!=)/y

function matchAt(pattern: RegExp, code: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at
  return pattern.exec(code)
}

/** The first `;`, or `{` of a block, outside any brackets. */
function endOfClause(code: string, start: number, end: number): number {
  for (let at = start; at < end; at++) {
    const mark = code[at]
    if (mark === ';' || (mark === '{' && !matchAt(CALL_OPTIONS, code, at))) return at
    if (mark === '(' || mark === '[' || mark === '{') at = afterGroup(code, at) - 1
  }
  return end
}

/** The statements of one body in blanked source, in order and without nesting. */
export function readStatements(code: string, start: number, end: number): StatementRange[] {
  const statements: StatementRange[] = []
  for (let at = start; at < end; ) {
    const [skipped = '', word = ''] = matchAt(NEXT_WORD, code, at) ?? []
    const from = at + skipped.length - word.length
    if (from >= end) break
    if (word === 'else' || word === 'unchecked') {
      at = from + word.length
    } else if (word === 'do') {
      at = from + word.length
      statements.push({ kind: 'branch', start: from, end: at, bodyEnd: endOfClause(code, afterGroup(code, at), end) })
    } else if (word === 'assembly') {
      const open = endOfClause(code, from, end)
      at = afterGroup(code, open)
      for (const { 0: line, index } of code.slice(open, at).matchAll(/[^\s{}][^\n]*/g))
        statements.push({ kind: 'assembly', start: open + index, end: Math.min(open + index + line.length, at - 1) })
    } else {
      const hasCondition = word === 'if' || word === 'for' || word === 'while'
      at = Math.max(from + 1, hasCondition ? afterGroup(code, from) : endOfClause(code, from, end))
      const kind = hasCondition || word === 'try' || word === 'catch' ? 'branch' : 'simple'
      const isLoop = word === 'for' || word === 'while'
      const bodyEnd = isLoop ? (matchAt(BLOCK, code, at) ? afterGroup(code, at) : end) : undefined
      statements.push({ kind, start: from, end: at, bodyEnd })
    }
  }
  return statements
}
