import type { ReactNode } from 'react'
import { visibleText } from '@/core/lib/visibleText'
import { counted } from '@/core/lib/words'
import { highlightLine, type Token } from '@/core/source/solidity/highlight'

const MAX_LINE_LENGTH = 2_000

const STYLES: Record<Token['kind'], string | undefined> = {
  plain: undefined,
  comment: 'text-muted',
  literal: 'text-success',
  keyword: 'text-accent',
  type: 'text-warning',
}

interface CodeTextProps {
  text: string
  startsInComment?: boolean
  /** Its first occurrence is marked. */
  search?: string
}

/** One line of Solidity, highlighted. Characters that could hide or reorder it are spelt out. */
export function CodeText({ text, startsInComment = false, search = '' }: CodeTextProps): ReactNode {
  const shown = text.slice(0, MAX_LINE_LENGTH)
  const from = search ? shown.toLowerCase().indexOf(search.toLowerCase()) : -1
  const to = from + search.length
  let offset = 0
  const tokens = highlightLine(shown, startsInComment).map(({ kind, text: token }, index) => {
    const cut = (start: number, end?: number): string =>
      visibleText(token.slice(Math.max(start - offset, 0), end === undefined ? end : Math.max(end - offset, 0)))
    const [before, match, after] = from < 0 ? [cut(0)] : [cut(0, from), cut(from, to), cut(to)]
    offset += token.length
    return (
      <span key={index} className={STYLES[kind]}>
        {before}
        {match && <mark className="rounded-xs bg-ink text-surface">{match}</mark>}
        {after}
      </span>
    )
  })
  return (
    <>
      {tokens}
      {text.length > shown.length && (
        <span className="font-sans text-muted"> and {counted(text.length - shown.length, 'more character')}</span>
      )}
    </>
  )
}
